using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>
/// Writes placed chips down as a layout. Equal fragments get the same turn, order and origin, and so the same key.
/// </summary>
internal static class ChipArrangement
{
    public static PageFormat FormatFor(PoseSet poses) => new(poses.Shreds, 1);

    /// <summary>Of any number of chips, as they are.</summary>
    public static Layout LayoutOf(int[] cells, Site[] sites) =>
        new(new PageFormat(cells.Length, 1), cells) { Sites = sites };

    /// <summary>Some chips of a layout, where they lie in it.</summary>
    public static Layout PartOf(Layout layout, Func<int, bool> hasPose)
    {
        var chips = layout.Cells.Zip(layout.Sites).Where(chip => hasPose(chip.First)).ToArray();
        return LayoutOf(Array.ConvertAll(chips, chip => chip.First), Array.ConvertAll(chips, chip => chip.Second));
    }

    /// <param name="placed">
    /// For each chip in the order of their numbers. A fragment may have any number below theirs.
    /// </param>
    public static Layout Of((int Pose, Site Site)[] placed, ChipTable table)
    {
        var poses = table.Poses;
        var (firstChips, leanings) = (new int[placed.Length], new int[placed.Length]);
        for (var chip = placed.Length - 1; chip >= 0; chip--)
        {
            firstChips[placed[chip].Site.Fragment] = chip;
            leanings[placed[chip].Site.Fragment] += table.LeaningOf(placed[chip].Pose);
        }

        var (cells, sites) = (new int[placed.Length], new Site[placed.Length]);
        for (var chip = 0; chip < placed.Length; chip++)
        {
            var (pose, (fragment, column, y)) = placed[chip];
            var turn = table.UsualTurn(placed[firstChips[fragment]].Pose, leanings[fragment]);
            cells[chip] = pose ^ turn;
            sites[chip] = new Site(firstChips[fragment], poses.SignX(turn) * column, poses.SignY(turn) * y);
        }

        return InReadingOrder(cells, sites, poses);
    }

    /// <summary>Sorts the chips, numbers the fragments from zero, and measures each from its first chip.</summary>
    public static Layout InReadingOrder(int[] cells, Site[] sites, PoseSet poses)
    {
        sites.AsSpan().Sort(cells.AsSpan(), static (one, other) => Compare(one, other));
        var (origin, number) = (sites[0], 0);
        foreach (ref var site in sites.AsSpan())
        {
            if (site.Fragment != origin.Fragment)
            {
                (origin, number) = (site, number + 1);
            }

            site = new Site(number, site.Column - origin.Column, site.Y - origin.Y);
        }

        return new Layout(FormatFor(poses), cells) { Sites = sites };
    }

    private static int Compare(Site one, Site other) =>
        (one.Fragment, one.Column, one.Y).CompareTo((other.Fragment, other.Column, other.Y));
}
