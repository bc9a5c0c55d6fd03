using IslandGA.Core.Costs;
using IslandGA.Core.Grids.Polishing;
using IslandGA.Core.Grids.Starts;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>
/// Finds the grid that a page was cut in, by assembling the shreds in every grid that would make a plausible page.
/// </summary>
public static class GridInference
{
    /// <summary>A page's width over its height: from a narrow book to landscape.</summary>
    private const double Narrowest = 0.45;
    private const double Widest = 1.7;

    /// <summary>In nats. A grid with spare cells can only fit better, so each one has to earn its place.</summary>
    private const int PriceOfSpareCell = 2;

    private const int Attempts = 4;
    private const int FoundForOneLost = 4;

    /// <summary>Each grid is tried by assembling all shreds in it, so a larger page gets fewer grids.</summary>
    private const int ShredsTried = 20_000;
    private const int FewestTried = 8;

    /// <summary>The grids that hold the shreds with up to a fifth lost, those with the fewest cells first.</summary>
    /// <param name="shreds">Blank ones included.</param>
    /// <param name="aspect">A shred's width over its height.</param>
    public static PageFormat[] Candidates(int shreds, int pages, double aspect)
    {
        var perPage = ((shreds - 1) / pages) + 1;
        double Oddness(PageFormat format) =>
            Math.Abs(Math.Log(aspect * format.Columns / format.Rows / Math.Sqrt(Narrowest * Widest)));

        // Strips that lie in one row lose nothing by closing up.
        IEnumerable<PageFormat> WithRows(int rows)
        {
            var (fewest, spare) = (((perPage - 1) / rows) + 1, rows == 1 ? 0 : perPage / FoundForOneLost / rows);
            return Enumerable.Range(fewest, 1 + spare).Select(columns => new PageFormat(columns, rows, pages));
        }

        var all = Enumerable.Range(1, perPage).SelectMany(WithRows).Where(format => format.IsValid).ToArray();
        var plausible = all.Where(format => Oddness(format) <= Math.Log(Widest / Narrowest) / 2)
            .DefaultIfEmpty(all.MinBy(Oddness));
        return
        [
            .. plausible
                .OrderBy(format => format.Cells)
                .ThenBy(Oddness)
                .Take(Math.Max(FewestTried, ShredsTried / shreds)),
        ];
    }

    public static PageFormat Choose(CostTable table, PageFormat[] candidates, CancellationToken interrupt) =>
        Tried(table, candidates, interrupt).MinBy(trial => trial.Cost).Format;

    /// <summary>Each grid with the cost of a quick layout in it, in nats and against empty pages.</summary>
    internal static (PageFormat Format, double Cost)[] Tried(
        CostTable table,
        PageFormat[] grids,
        CancellationToken interrupt
    )
    {
        var first = new Puzzle(table, grids[0]);
        double CostOf(PageFormat format, int index) =>
            index > 0 && interrupt.IsCancellationRequested ? double.MaxValue : CostIn(first.In(format));
        return [.. grids.Zip(grids.AsParallel().AsOrdered().Select(CostOf))];
    }

    private static double CostIn(Puzzle puzzle)
    {
        var (start, polisher, random) = (new FragmentStart(puzzle), new Polisher(puzzle), new Rng(0));
        long CostOfAttempt()
        {
            var layout = start.Build(random);
            polisher.Polish(layout, null);
            return puzzle.Table.CostOf(layout);
        }

        var least = Enumerable.Range(0, puzzle.IsBag ? 1 : Attempts).Min(_ => CostOfAttempt());
        var nats = (least - puzzle.Table.CostOf(Layout.Empty(puzzle.Format))) / puzzle.Table.Unit;
        return nats + (PriceOfSpareCell * puzzle.Format.Cells);
    }
}
