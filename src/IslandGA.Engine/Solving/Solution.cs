using IslandGA.Cluster.Jobs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;

namespace IslandGA.Engine.Solving;

/// <summary>A round as it stands, or as it ended.</summary>
/// <param name="Puzzle">As it was searched, with the pins in its table.</param>
/// <param name="Unpinned">As it was scored.</param>
/// <param name="Slack">How many pixels neighbours may be out of line along the vertical cuts.</param>
internal sealed record Solution(
    IPuzzle Puzzle,
    IPuzzle Unpinned,
    Verdicts Verdicts,
    Individual Best,
    SearchState Search,
    int Slack,
    CostHistory History
)
{
    /// <summary>Whether it started from a layout that a search had finished with.</summary>
    public bool WasSettled { get; init; }

    public bool IsSettled =>
        WasSettled || Search.StopReason is StopReason.Converged or StopReason.Optimal or StopReason.Exhausted;

    public Draft Draft => new(Best.Layout, Puzzle, Unpinned);

    /// <summary>Whether something outside the job has ended it.</summary>
    public bool IsBrokenOff => Search.StopReason is StopReason.Interrupted or StopReason.ClusterLost;

    public Solution EndedBy(StopReason reason) => this with { Search = Search with { StopReason = reason } };

    public Checkpoint CheckpointOf(Bag bag, SolvePlan plan) =>
        new(
            bag.Fingerprint,
            [.. bag.Placed.Select(scan => scan.Look)],
            StoredSettings.Of(bag.Completed(plan, Puzzle)),
            Unpinned,
            Best.Layout,
            Best.Cost,
            Slack,
            Verdicts
        )
        {
            IsSettled = IsSettled,
        };
}
