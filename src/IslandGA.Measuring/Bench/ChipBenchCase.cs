using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using IslandGA.Measuring.Marking;

namespace IslandGA.Measuring.Bench;

/// <summary>Chips with their true places.</summary>
internal sealed class ChipBenchCase(Scan[] scans, Dictionary<string, PagePosition> truth) : BenchCase
{
    private readonly ChipExaminer _examiner = new(scans, truth);

    protected override Scan[] Scans => scans;

    /// <summary>Every join that counts lies along an edge, so lines and neighbours are one mark.</summary>
    protected override Marks Mark(Bag bag, Layout layout)
    {
        var neighbours = _examiner.Mark(((ChipBag)bag).PositionsIn(layout)).Neighbours;
        return new Marks(neighbours, neighbours, Gap: null);
    }

    /// <summary>With its heights evened out, like those of any layout that the search makes.</summary>
    protected override Layout TrueLayout(Bag bag, IPuzzle puzzle)
    {
        var costs = ((ChipPuzzle)puzzle).Costs;
        return Relaxation.Of(_examiner.TrueLayout((ChipBag)bag, costs.Table), costs);
    }

    protected override SolvePlan ForScoring(SolvePlan plan) =>
        base.ForScoring(plan) with
        {
            AnyOrientation = _examiner.HasBothWaysUp,
        };
}
