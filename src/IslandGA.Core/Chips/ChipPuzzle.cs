using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Judging;
using IslandGA.Core.Chips.Merging;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;

namespace IslandGA.Core.Chips;

/// <summary>
/// Strips that were each chopped at a phase of their own. A layout is fragments, and a fragment is columns of chips.
/// </summary>
internal sealed class ChipPuzzle : IPuzzle
{
    private readonly Proposals _shortlisted;

    /// <summary>The kept joins, and then the shortlist.</summary>
    private readonly Proposals _proposals;

    /// <param name="scope">Zero for a whole job.</param>
    public ChipPuzzle(ChipTable table, IReadOnlyList<Pin> pins, ulong scope = 0)
        : this(new ChipEvidence(table), pins, scope) { }

    public ChipPuzzle(ChipEvidence evidence, IReadOnlyList<Pin> pins, ulong scope = 0)
        : this(evidence, new Proposals(evidence.Table.Shortlist, evidence.Table.Poses), pins, scope) { }

    private ChipPuzzle(ChipEvidence evidence, Proposals shortlisted, IReadOnlyList<Pin> pins, ulong scope)
    {
        Costs = new ChipCosts(evidence, new ChipPins(pins, evidence.Table.Sizes));
        _shortlisted = shortlisted;
        _proposals = shortlisted.After(pins.Count == 0 ? [] : new KeptChips(pins, Table).Eased());
        Breeding = new ChipBreeding(Costs, _proposals, scope);
        Judge = new ChipJudge(Costs, _proposals);
        Parts = new ChipParts(Table, pins);
    }

    public ChipCosts Costs { get; }

    public ChipTable Table => Costs.Table;

    public ChipBreeding Breeding { get; }

    public ChipJudge Judge { get; }

    public ITableParts Parts { get; }

    public bool IsBag => Table.Poses.Shreds > ChipDivision.MostUndivided;

    public bool Mends => true;

    IBreeding IPuzzle.Breeding => Breeding;

    IJudge IPuzzle.Judge => Judge;

    public IDivision NewDivision() => new ChipDivision(Costs, _proposals);

    public IPuzzle With(IReadOnlyList<Pin> pins) => Pinned(pins);

    public Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins) =>
        Pinned(pins).Breeding.NewAssembly().Honour(layout);

    public byte[] Pack(Layout layout) => ChipPacking.Pack(layout);

    public Layout? Unpack(ReadOnlySpan<byte> bytes) => ChipPacking.Unpack(bytes, Table.Poses);

    public void Write(BinaryWriter writer) => ChipTableFile.Write(writer, Table, Costs.Pins.All);

    private ChipPuzzle Pinned(IReadOnlyList<Pin> pins) => new(Costs.Evidence, _shortlisted, pins, scope: 0);
}
