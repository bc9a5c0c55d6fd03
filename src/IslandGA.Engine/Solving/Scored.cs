using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Checkpoints;

namespace IslandGA.Engine.Solving;

/// <summary>What scoring hands to the search.</summary>
/// <param name="Slack">How many pixels neighbours may be out of line along the vertical cuts.</param>
/// <param name="Start">A layout to go on from, if any.</param>
internal sealed record Scored(Puzzle Puzzle, int Slack = 0, Layout? Start = null)
{
    /// <summary>The brief round that scoring has learned from, if there was one.</summary>
    public Solution? Scouted { get; init; }

    public static Scored In(Checkpoint checkpoint) => new(checkpoint.Puzzle, checkpoint.Slack, checkpoint.Layout);
}
