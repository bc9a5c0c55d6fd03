using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution.Bags;

/// <summary>
/// Takes the better pages of two layouts. Pages fall into groups that hold the same shreds in both, and each group can be
/// taken from either without touching the rest.
/// </summary>
internal static class PageTrade
{
    /// <summary>Null if <paramref name="theirs"/> has nothing better.</summary>
    public static Layout? BestOfBoth(Layout ours, Layout theirs, Puzzle puzzle)
    {
        var pages = ours.Format.Pages;
        var groups = GroupsOf(PagesOfShreds(ours, puzzle.Poses), PagesOfShreds(theirs, puzzle.Poses), pages);
        var (empty, taken, hasGained) = (Layout.Empty(ours.Format with { Pages = 1 }), new List<int[]>(), false);
        var emptyCost = puzzle.Table.CostOf(empty);
        long CostOf(int[][] group) => group.Sum(cells => puzzle.Table.CostOf(new Layout(empty.Format, cells)) - emptyCost);
        int[][] PagesOf(Layout layout, IEnumerable<int> numbers) =>
            [
                .. numbers
                    .Select(page => layout.Page(page).ToArray())
                    .Where(cells => cells.AsSpan().ContainsAnyExcept(PoseSet.Blank)),
            ];

        var spare = pages - PagesOf(ours, Enumerable.Range(0, pages)).Length;
        foreach (var group in Enumerable.Range(0, 2 * pages).GroupBy(page => groups[page]))
        {
            var own = PagesOf(ours, group.Where(page => page < pages));
            var other = PagesOf(theirs, group.Where(page => page >= pages).Select(page => page - pages));
            var isSame = own is [var one] && other is [var two] && one.AsSpan().SequenceEqual(two);
            var isBetter = !isSame && other.Length - own.Length <= spare && CostOf(other) < CostOf(own);
            spare -= isBetter ? other.Length - own.Length : 0;
            hasGained |= isBetter;
            taken.AddRange(isBetter ? other : own);
        }

        var best = Layout.Empty(ours.Format);
        for (var page = 0; page < taken.Count; page++)
        {
            taken[page].CopyTo(best.Page(page));
        }

        return hasGained ? best : null;
    }

    public static int[] PagesOfShreds(Layout layout, PoseSet poses)
    {
        var pageOf = new int[poses.Shreds];
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            if (layout.Cells[cell] != PoseSet.Blank)
            {
                pageOf[poses.ShredOf(layout.Cells[cell])] = cell / layout.Format.CellsPerPage;
            }
        }

        return pageOf;
    }

    /// <summary>A group's number for each of our pages, and then for each of theirs.</summary>
    private static int[] GroupsOf(int[] ours, int[] theirs, int pages)
    {
        var groups = new DisjointSets(2 * pages);
        for (var shred = 0; shred < ours.Length; shred++)
        {
            groups.Unite(ours[shred], theirs[shred] + pages);
        }

        return [.. Enumerable.Range(0, 2 * pages).Select(groups.LowestWith)];
    }
}
