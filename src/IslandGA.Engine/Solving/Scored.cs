using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;

namespace IslandGA.Engine.Solving;

/// <summary>What scoring hands to the search.</summary>
/// <param name="Slack">How many pixels neighbours may be out of line along the vertical cuts.</param>
/// <param name="Start">A layout to go on from, if any.</param>
internal sealed record Scored(IPuzzle Puzzle, int Slack = 0, Layout? Start = null)
{
    /// <summary>The brief round that scoring has learned from, if there was one.</summary>
    public Solution? Scouted { get; init; }

    /// <summary>The shreds of the start that an earlier search has finished with.</summary>
    public HashSet<int> Settled { get; init; } = [];

    /// <summary>Whether it has finished with all of them. A search then tries them all again.</summary>
    public bool IsSettled { get; init; }

    public static Scored In(Checkpoint checkpoint) =>
        new(checkpoint.Puzzle, checkpoint.Slack, checkpoint.Layout) { IsSettled = checkpoint.IsSettled };

    /// <summary>The same, starting from what an earlier job has found with fewer shreds.</summary>
    public Scored After(Precedent? precedent, Bag bag)
    {
        if (precedent is null)
        {
            return this;
        }

        var renumbering = bag.RenumberingFrom(precedent.Sorting);
        var earlier = renumbering.Poses.Where(pose => pose != PoseSet.Blank).Select(bag.Poses.ShredOf);
        return this with
        {
            Start = bag.Continuing(precedent.Layout, renumbering, Puzzle),
            Settled = precedent.IsSettled ? [.. earlier] : [],
        };
    }
}
