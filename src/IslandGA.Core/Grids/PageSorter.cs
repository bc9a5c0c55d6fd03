using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids;

/// <summary>
/// Sorts a bag's layout into pages of their own sizes. A grid has its pages from the search. Strips lie in one long
/// row, where two margins side by side hardly ever belong together: it is parted wherever only a guess holds two
/// sizeable fragments.
/// </summary>
internal static class PageSorter
{
    /// <summary>
    /// Confidence errs on the side of caution, so only a join far below even odds is taken for a guess.
    /// </summary>
    private const double Guess = 0.02;

    /// <summary>
    /// Pages of one typeface fit well at their margins. Only a certain join makes a page wider than this share of its
    /// height.
    /// </summary>
    private const double WidestUsualPage = 0.8;
    private const double Certain = 0.999;

    /// <summary>Fewer shreds than this, or than that share of the usual page, stay where they fit best.</summary>
    private const int LeastSizeable = 3;
    private const double SizeableShare = 0.125;

    /// <summary>
    /// The largest page first, each from its top left corner, in a format that has room for any of them.
    /// </summary>
    /// <param name="aspect">A shred's width over its height.</param>
    public static Layout Sorted(Layout layout, Puzzle puzzle, double aspect)
    {
        var cells = Enumerable.Range(0, layout.Cells.Length).Where(cell => layout.Cells[cell] != PoseSet.Blank);
        var parts = layout.Format.Rows == 1 ? PartsOfRow(layout, puzzle, aspect) : null;
        int PageOf(int cell) =>
            parts?.LowestWith(puzzle.Poses.ShredOf(layout.Cells[cell])) ?? layout.Format.Locate(cell).Page;
        var pages = cells.GroupBy(PageOf).OrderByDescending(page => page.Count());
        return Packed([.. pages.Select(page => FromCorner(layout, [.. page]))]);
    }

    private static DisjointSets PartsOfRow(Layout layout, Puzzle puzzle, double aspect)
    {
        var poses = puzzle.Poses;
        var joins = new GridJudge(puzzle).JoinsOf(layout).OrderByDescending(found => found.Confidence).ToArray();
        var groups = new DisjointSets(poses.Shreds);
        var mostOfPage = WidestUsualPage / aspect;
        foreach (var (join, confidence) in joins.Where(found => found.Confidence > Guess))
        {
            var (one, other) = (poses.ShredOf(join.Pose), poses.ShredOf(join.Other));
            if (confidence > Certain || groups.SizeWith(one) + groups.SizeWith(other) <= mostOfPage)
            {
                groups.Unite(one, other);
            }
        }

        var usual = Enumerable.Range(0, poses.Shreds).Select(groups.SizeWith).Median();
        foreach (var (join, _) in joins)
        {
            var (one, other) = (poses.ShredOf(join.Pose), poses.ShredOf(join.Other));
            if (Math.Min(groups.SizeWith(one), groups.SizeWith(other)) < Math.Max(LeastSizeable, SizeableShare * usual))
            {
                groups.Unite(one, other);
            }
        }

        return groups;
    }

    private static Cell[] FromCorner(Layout layout, int[] cells)
    {
        var places = Array.ConvertAll(cells, layout.Format.Locate);
        var (top, left) = (places.Min(place => place.Row), places.Min(place => place.Column));
        return
        [
            .. cells.Zip(places, (cell, place) => new Cell(layout.Cells[cell], place.Row - top, place.Column - left)),
        ];
    }

    private static Layout Packed(Cell[][] pages)
    {
        var all = pages.SelectMany(page => page).ToArray();
        var layout = Layout.Empty(
            new PageFormat(all.Max(cell => cell.Column) + 1, all.Max(cell => cell.Row) + 1, pages.Length)
        );
        foreach (var (number, page) in pages.Index())
        {
            Array.ForEach(page, cell => layout.Cells[layout.Format.CellAt(number, cell.Row, cell.Column)] = cell.Pose);
        }

        return layout;
    }

    private readonly record struct Cell(int Pose, int Row, int Column);
}
