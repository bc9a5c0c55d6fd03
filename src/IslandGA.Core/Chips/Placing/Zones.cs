using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>Random cuts through a layout, so that even equal parents have new children.</summary>
internal static class Zones
{
    private const int MostZones = 2;
    private const int MostColumns = 6;
    private const int MostPitches = 2;

    /// <summary>A number for each cell. No join is kept between cells whose numbers differ.</summary>
    public static int[] Draw(Layout layout, ChipSizes sizes, Rng random)
    {
        var zones = new int[layout.Cells.Length];
        for (var zone = random.Next(MostZones + 1); zone > 0; zone--)
        {
            var centre = layout.Sites[random.Next(zones.Length)];
            var (columns, steps) = (random.Next(MostColumns), random.Next(MostPitches * sizes.Pitch));
            var isScattered = random.Chance(0.5);
            for (var cell = 0; cell < zones.Length; cell++)
            {
                var site = layout.Sites[cell];
                var isNear = Math.Abs(site.Column - centre.Column) <= columns && Math.Abs(site.Y - centre.Y) <= steps;
                if (site.Fragment == centre.Fragment && isNear)
                {
                    zones[cell] = isScattered ? -1 - cell : zone;
                }
            }
        }

        return zones;
    }
}
