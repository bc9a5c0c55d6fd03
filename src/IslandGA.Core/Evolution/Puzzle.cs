using IslandGA.Core.Chips;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>What is to be solved. It never changes, so the islands of a node share one.</summary>
public sealed class Puzzle
{
    private readonly CostTable? _table;

    /// <summary>Shreds that lie in a grid.</summary>
    /// <param name="scope">
    /// Zero for a whole job. A part of one has a number of its own, for its keys in the archive.
    /// </param>
    public Puzzle(CostTable table, PageFormat format, ulong scope = 0)
    {
        Format = format.Holds(table.Poses)
            ? format
            : throw new InvalidDataException("The shreds do not fit the pages.");
        (_table, Poses, Scope) = (table, table.Poses, scope);
        Geometry = new GridGeometry(this);
        LazyOdds = new(() => new JoinOdds(Table));
    }

    /// <summary>Staggered chips.</summary>
    internal Puzzle(ChipGeometry chips)
    {
        (Format, Poses, Scope) = chips.Keys;
        Geometry = chips;
        LazyOdds = new(() => new JoinOdds(Table));
    }

    public CostTable Table => _table ?? throw new InvalidOperationException("Chips have no table of a grid's costs.");

    public PageFormat Format { get; }

    public ulong Scope { get; }

    public PoseSet Poses { get; }

    public JoinOdds Odds => LazyOdds.Value;

    internal IGeometry Geometry { get; }

    private Lazy<JoinOdds> LazyOdds { get; init; }

    /// <summary>Reads what <see cref="IGeometry.Write"/> wrote.</summary>
    internal static Puzzle Read(BinaryReader reader, PageFormat format)
    {
        if (!ChipTableFile.Starts(reader.BaseStream))
        {
            return new Puzzle(CostTable.Read(reader), format);
        }

        var (table, pins) = ChipTableFile.Read(reader);
        return new Puzzle(new ChipGeometry(table, pins));
    }

    /// <summary>
    /// The default engine takes a bag a few pages at a time. A proof, and the paper's algorithm, need the whole.
    /// </summary>
    internal bool IsDividedUnder(SearchSettings settings) =>
        Geometry.IsBag && settings is { Replacement: ReplacementKind.Crowding, Archive.Bound: false };

    /// <summary>The same shreds in another grid.</summary>
    internal Puzzle In(PageFormat other) => new(Table, other) { LazyOdds = LazyOdds };
}
