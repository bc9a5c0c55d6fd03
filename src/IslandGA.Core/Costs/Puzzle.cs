using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>Shreds that lie in a grid, and their costs. It never changes, so the islands of a node share one.</summary>
public sealed class Puzzle
{
    /// <param name="scope">
    /// Zero for a whole job. A part of one has a number of its own, for its keys in the archive.
    /// </param>
    public Puzzle(CostTable table, PageFormat format, ulong scope = 0)
    {
        Format = format.Holds(table.Poses)
            ? format
            : throw new InvalidDataException("The shreds do not fit the pages.");
        (Table, Poses, Scope) = (table, table.Poses, scope);
        LazyOdds = new(() => new JoinOdds(table));
    }

    public CostTable Table { get; }

    public PageFormat Format { get; }

    public ulong Scope { get; }

    public PoseSet Poses { get; }

    public JoinOdds Odds => LazyOdds.Value;

    internal bool IsBag => Format.Pages > 2;

    private Lazy<JoinOdds> LazyOdds { get; init; }

    /// <summary>The same shreds in another grid.</summary>
    internal Puzzle In(PageFormat other) => new(Table, other) { LazyOdds = LazyOdds };
}
