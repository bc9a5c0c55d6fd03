using IslandGA.Core.Layouts;

namespace IslandGA.Core.Review;

/// <summary>One way of putting two fragments together.</summary>
/// <param name="Joins">Some of those that it would make, the one that shows most first.</param>
/// <param name="Chance">That it is true.</param>
internal sealed record Merge(Join[] Joins, double Chance);

/// <summary>
/// Lays settled joins out as fragments, and finds what could come next. It starts from single shreds.
/// </summary>
internal interface IMergeFinder
{
    /// <summary>Makes a join. False if those before it have left no room for it.</summary>
    bool Settle(Join join);

    /// <summary>The shreds in a pose's fragment.</summary>
    int SizeWith(int pose);

    /// <summary>The merges that the cost table suggests for the edges of some shreds, and no pin rules out.</summary>
    /// <param name="hints">Further joins to weigh.</param>
    IEnumerable<Merge> OpenMerges(IReadOnlySet<int> shreds, IEnumerable<Join> hints);
}
