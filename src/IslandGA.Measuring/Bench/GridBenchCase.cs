using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Measuring.Cases;
using IslandGA.Measuring.Marking;

namespace IslandGA.Measuring.Bench;

/// <summary>A page cut in one grid.</summary>
internal sealed class GridBenchCase : BenchCase
{
    private readonly Dictionary<string, Place> _truth;
    private readonly GridExaminer _examiner;

    public GridBenchCase(Scan page, PageFormat format)
    {
        var shreds = new GridCase(format).Cut([page], new Rng(0));
        Scans = [.. shreds.Select(shred => shred.Scan)];
        _truth = shreds.ToDictionary(shred => shred.Scan.Name, shred => shred.Place!.Value);
        _examiner = new GridExaminer(Scans, _truth);
    }

    protected override Scan[] Scans { get; }

    protected override Marks Mark(Bag bag, Layout layout) =>
        _examiner.Mark(((GridBag)bag).PlacesIn(layout).ToDictionary(shred => shred.Scan.Name, shred => shred.Place));

    protected override Layout TrueLayout(Bag bag, IPuzzle puzzle) => ((GridBag)bag).LayoutOf(_truth, puzzle.Format);
}
