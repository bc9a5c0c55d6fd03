using IslandGA.Core.Costs;
using IslandGA.Core.Evolution.Fragments;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution.Bags;

/// <summary>Tells a bag of pages from one page by the fragments that sure joins make, and finds pages with room for them.</summary>
internal static class BagInference
{
    /// <summary>A sheet's width over its height.</summary>
    private const double Portrait = 0.7;

    /// <summary>The share of a page's width or height that its text takes up, at most.</summary>
    private const double TypeArea = 0.85;

    /// <summary>Fewer pages' worth of shreds than this are taken as one page that has come apart.</summary>
    private const double LeastPages = 1.75;

    /// <summary>So many times the pages that the shreds would fill, as some pages are smaller than the largest.</summary>
    private const double Room = 1.3;

    /// <summary>Null if the shreds seem to be of one page, or if too little is sure to tell.</summary>
    /// <param name="shreds">Blank ones included.</param>
    /// <param name="aspect">A shred's width over its height.</param>
    public static PageFormat? FormatFor(CostTable table, int shreds, double aspect)
    {
        var boxes = BoxesOfLargeFragments(table);
        if (boxes.Length < 2)
        {
            return null;
        }

        // In rows: how high a page must be to hold a fragment, as it is or by its width.
        double HeightOfPage((int Columns, int Rows) box) => Math.Max(box.Rows, box.Columns * aspect / Portrait);
        var usual = boxes.Select(HeightOfPage).Order().ElementAt(boxes.Length * 2 / 3);
        var cellsOfPage = usual * usual * Portrait / aspect;
        if (shreds * TypeArea * TypeArea < LeastPages * cellsOfPage)
        {
            return null;
        }

        var columns = Math.Max(boxes.Max(box => box.Columns), (int)Math.Ceiling(usual * Portrait / aspect));
        var rows = Math.Max(boxes.Max(box => box.Rows), (int)Math.Ceiling(usual));
        var pages = Math.Min((int)Math.Ceiling(Room * shreds / cellsOfPage), PageFormat.MaxCells / columns / rows);
        return new PageFormat(columns, rows, pages) is { Pages: > 1 } format && format.Holds(table.Poses) ? format : null;
    }

    /// <summary>The largest fragments that together hold half of the shreds. None, if those would include crumbs.</summary>
    private static (int Columns, int Rows)[] BoxesOfLargeFragments(CostTable table)
    {
        const int Crumb = 16;
        var side = (int)Math.Sqrt(PageFormat.MaxCells);
        var fragments = new FragmentSet(table.Poses);
        fragments.Scatter();
        new FragmentMerger(new Puzzle(table, new PageFormat(side, side)), fragments).MergeSure();

        var left = table.Poses.Shreds / 2;
        var large = Enumerable
            .Range(0, table.Poses.Shreds)
            .OrderByDescending(fragments.SizeOf)
            .TakeWhile(fragment => (left -= fragments.SizeOf(fragment)) + fragments.SizeOf(fragment) > 0)
            .ToArray();
        return large.Any(fragment => fragments.SizeOf(fragment) < Crumb)
            ? []
            : [.. large.Select(fragments.BoxOf).Select(box => (box.Right - box.Left + 1, box.Bottom - box.Top + 1))];
    }
}
