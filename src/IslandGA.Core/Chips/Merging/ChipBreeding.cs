using IslandGA.Core.Archive;
using IslandGA.Core.Archive.Keys;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Merging;

/// <summary>The operators and the costs of chips.</summary>
/// <param name="scope">Zero for a whole job.</param>
internal sealed class ChipBreeding(ChipCosts costs, Proposals proposals, ulong scope) : IBreeding
{
    /// <summary>A key tells heights apart to this share of a chip's length.</summary>
    private const int HeightsOfPitch = 8;

    public KeySpace Keys { get; } =
        new(ChipArrangement.FormatFor(costs.Table.Poses), costs.Table.Poses, scope)
        {
            Spelling = new ChipSpelling(Math.Max(1, costs.Sizes.Pitch / HeightsOfPitch)),
        };

    /// <summary>
    /// Heights settle a little further with every child, which gains a nat here and there and changes no join.
    /// </summary>
    public int LeastGain => 6 * ChipTable.Unit;

    private ChipSizes Sizes => costs.Sizes;

    /// <summary>Every child merges all that is open, so a few hundred have tried most of what can be tried.</summary>
    public long PatienceAfter(long children) => Math.Clamp(children, 100, 500);

    public long CostOf(Layout layout) => costs.CostOf(layout);

    /// <summary>A long edge is known by the neighbour that takes up most of it.</summary>
    public Neighbours NeighboursOf(Layout layout)
    {
        var joins = Contact.AllIn(layout, Sizes).Where(contact => contact.IsJoin).Select(contact => contact.Join);
        return new Neighbours(joins.Where(join => 2 * Math.Abs(join.Offset) <= Sizes.LengthOf(join.Pose)), Sizes.Poses);
    }

    /// <summary>The paper's starts and crossovers need rows, so merging fragments stands in for each of them.</summary>
    public IStart[] Starts(StartKinds kinds) => [NewAssembly()];

    public ICrossover[] Crossovers(CrossoverKinds kinds) => kinds == 0 ? [] : [NewAssembly()];

    public IPolisher NewPolisher() => NewAssembly();

    public ChipAssembly NewAssembly() => new(costs, proposals);
}
