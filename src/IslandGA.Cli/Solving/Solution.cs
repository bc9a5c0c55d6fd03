using IslandGA.Cluster.Jobs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Cli.Solving;

/// <summary>A round as it stands, or as it ended.</summary>
/// <param name="Puzzle">As it was searched, with the pins in its table.</param>
/// <param name="Taught">With what the pins have taught, but free to break them.</param>
/// <param name="Unpinned">As it was scored.</param>
/// <param name="Slack">How many pixels neighbours may be out of line along the vertical cuts.</param>
internal sealed record Solution(
    Puzzle Puzzle,
    Puzzle Taught,
    Puzzle Unpinned,
    Verdicts Verdicts,
    Individual Best,
    SearchState Search,
    int Slack,
    CostHistory History
)
{
    /// <summary>The joins of the best layout, and those of them that are sure.</summary>
    public (Join[] All, Join[] Sure) Joins()
    {
        var joins = Puzzle.Geometry.JoinsOf(Best.Layout).ToArray();
        var sure = joins.Where(found => found.IsSure);
        return ([.. joins.Select(found => found.Join)], [.. sure.Select(found => found.Join)]);
    }
}
