using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>Two chips of a layout that share part of a long edge, or that follow each other in a column.</summary>
/// <param name="Cell">The one on the left, or above.</param>
/// <param name="Gap">In a column, the steps between the two ends.</param>
/// <param name="IsJoin">False where chips are missing between the two.</param>
internal readonly record struct Contact(int Cell, int OtherCell, Join Join, int Gap = 0, bool IsJoin = true)
{
    public static List<Contact> AllIn(Layout layout, ChipSizes sizes)
    {
        var (poses, sites) = (layout.Cells, layout.Sites);
        var contacts = new List<Contact>(3 * poses.Length);
        var (lastColumn, column) = (0, 0);
        for (var cell = 1; cell < poses.Length; cell++)
        {
            var (pose, site) = (poses[cell], sites[cell]);
            if (site.SharesColumnWith(sites[cell - 1]))
            {
                var gap = site.Y - sites[cell - 1].Y - sizes.Reach(poses[cell - 1], pose);
                var join = new Join(poses[cell - 1], Side.Bottom, pose);
                contacts.Add(new Contact(cell - 1, cell, join, gap, sizes.MeetEndToEnd(gap)));
            }
            else
            {
                var isNext = site.SharesColumnWith(sites[cell - 1] with { Column = sites[cell - 1].Column + 1 });
                (lastColumn, column) = (isNext ? column : cell, cell);
            }

            for (var left = lastColumn; left < column; left++)
            {
                var offset = site.Y - sites[left].Y;
                if (Math.Abs(offset) < sizes.Reach(poses[left], pose))
                {
                    contacts.Add(new Contact(left, cell, new Join(poses[left], Side.Right, pose, offset)));
                }
            }
        }

        return contacts;
    }
}
