using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Engine.Cuts;

/// <summary>A layout that a search has found.</summary>
/// <param name="Puzzle">As it was searched, with the pins in its table.</param>
/// <param name="Unpinned">As it was scored.</param>
internal sealed record Draft(Layout Layout, IPuzzle Puzzle, IPuzzle Unpinned)
{
    /// <summary>Its joins, and those of them that are sure.</summary>
    public (Join[] All, Join[] Sure) Joins()
    {
        var joins = Puzzle.Judge.JoinsOf(Layout).ToArray();
        var sure = joins.Where(found => found.IsSure);
        return ([.. joins.Select(found => found.Join)], [.. sure.Select(found => found.Join)]);
    }
}
