using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Grids.Merging;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids;

/// <summary>
/// Tells a bag of pages from one page: a bag fits several upright sheets without its sure fragments being broken.
/// </summary>
internal static class BagInference
{
    /// <summary>A sheet's width over its height: A4 and Letter lie between.</summary>
    private const double NarrowestSheet = 0.62;
    private const double UsualSheet = 0.7;
    private const double WidestSheet = 0.82;

    /// <summary>Margins and white gaps make a fragment smaller than its page, by this factor in area at most.</summary>
    private const double MostWhite = 2.2;

    /// <summary>Smaller pages make the bag hold more of them, by this factor at most.</summary>
    private const double MostSmallerPages = 1.3;

    private const int MostCandidates = 40;

    /// <summary>A fragment of fewer shreds, or in a small bag of a smaller part, says nothing of its page.</summary>
    private const int LeastTelling = 16;
    private const int PartsOfSmallBag = 12;

    /// <summary>
    /// Larger pages are easier to fill. Smaller ones that lose no more than this share of the gain are as good.
    /// </summary>
    private const double Tolerance = 0.025;

    /// <summary>The most pages that fit about as well as any, or else the best single one.</summary>
    /// <param name="singles">The grids that one page might have.</param>
    /// <param name="shreds">Blank ones included.</param>
    /// <param name="aspect">A shred's width over its height.</param>
    public static PageFormat Choose(
        CostTable table,
        PageFormat[] singles,
        int shreds,
        double aspect,
        CancellationToken interrupt
    )
    {
        var trials = GridInference.Tried(table, [.. singles, .. Candidates(table, shreds, aspect)], interrupt);
        var best = trials.MinBy(trial => trial.Cost);
        return trials
            .Where(trial => trial.Format.Pages > 1 && trial.Cost <= best.Cost + (Tolerance * Math.Abs(best.Cost)))
            .OrderByDescending(trial => trial.Format.Cells == shreds)
            .ThenByDescending(trial => trial.Format.Pages)
            .ThenBy(trial => trial.Cost)
            .FirstOrDefault(best)
            .Format;
    }

    /// <summary>
    /// None if too little is sure to tell. Pages may have spare cells, which leaves room for smaller ones.
    /// </summary>
    private static PageFormat[] Candidates(CostTable table, int shreds, double aspect)
    {
        var boxes = BoxesOfLargeFragments(table);
        if (boxes.Length == 0)
        {
            return [];
        }

        // In rows: how high a page must be to hold a fragment, as it is or by its width.
        double HeightOfPage((int Columns, int Rows) box) => Math.Max(box.Rows, box.Columns * aspect / UsualSheet);
        var height = boxes.Select(HeightOfPage).Quantile(2.0 / 3);
        var estimate = shreds / (height * height * UsualSheet / aspect);
        var (least, most) = (Math.Max(2, (int)Math.Ceiling(estimate / MostWhite)), (int)(estimate * MostSmallerPages));
        var formats = Enumerable
            .Range(least, Math.Max(0, most - least + 1))
            .SelectMany(pages => GridInference.Candidates(shreds, pages, aspect))
            .Where(format => IsOfUprightSheets(format, aspect))
            .Where(format => boxes.All(box => box.Columns <= format.Columns && box.Rows <= format.Rows));
        return [.. formats.OrderBy(format => format.Cells).Take(MostCandidates)];
    }

    private static bool IsOfUprightSheets(PageFormat format, double aspect) =>
        aspect * format.Columns / format.Rows is >= NarrowestSheet and <= WidestSheet;

    /// <summary>
    /// The largest fragments that together hold half of the shreds. None, if those would include crumbs.
    /// </summary>
    private static (int Columns, int Rows)[] BoxesOfLargeFragments(CostTable table)
    {
        var crumb = Math.Min(LeastTelling, table.Poses.Shreds / PartsOfSmallBag);
        var side = (int)Math.Sqrt(PageFormat.MaxCells);
        var fragments = new FragmentSet(table.Poses);
        fragments.Scatter();
        new FragmentMerger(new Puzzle(table, new PageFormat(side, side)), fragments).MergeSure();

        var largestFirst = new Queue<int>(Enumerable.Range(0, table.Poses.Shreds).OrderByDescending(fragments.SizeOf));
        var large = new List<int>();
        for (var held = 0; held < table.Poses.Shreds / 2; held += fragments.SizeOf(large[^1]))
        {
            large.Add(largestFirst.Dequeue());
        }
        return large.Any(fragment => fragments.SizeOf(fragment) < crumb)
            ? []
            : [.. large.Select(fragments.BoxOf).Select(box => (box.Right - box.Left + 1, box.Bottom - box.Top + 1))];
    }
}
