using IslandGA.Core;
using IslandGA.Core.Layouts;

namespace IslandGA.Imaging.Shredding;

/// <summary>Cuts a page into rows and columns.</summary>
public static class Shredder
{
    /// <summary>The shreds, row by row. Pixels left over at the right and the bottom are dropped.</summary>
    public static IEnumerable<Picture> Cut(Picture page, PageFormat format, Damage? damage = null, ulong seed = 0)
    {
        var (width, height, random) = (page.Width / format.Columns, page.Height / format.Rows, new Rng(seed));
        var blades = new Blades(format.Columns, width, damage ?? new Damage(), random);
        foreach (var (_, row, column) in Enumerable.Range(0, format.CellsPerPage).Select(format.Locate))
        {
            if (damage is null || damage == new Damage())
            {
                yield return page.Crop(column * width, row * height, width, height);
                continue;
            }

            var top = (row * height) + (damage.Loss / 2) + random.Next((2 * damage.Shift) + 1) - damage.Shift;
            var piece = new PagePart(y => blades.EdgesOf(column, y), top, height - damage.Loss);
            yield return new Scanner(damage, random).Scan(page, piece).Picture;
        }
    }
}
