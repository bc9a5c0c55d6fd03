using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>Cuts a page as a cross-cut shredder does: into strips, each chopped at a phase of its own.</summary>
/// <param name="width">Of a chip, in pixels.</param>
internal sealed class ChipShredder(int width, int length, Damage damage, Rng random)
{
    /// <summary>How far the tooth's point stands out from its corners, as a share of the width.</summary>
    private const double Point = 0.3;

    /// <summary>An end is torn in so many waves, each this share of the width high at most.</summary>
    private const int Waves = 6;

    private const float WaveHeight = 0.03f;

    /// <summary>The chips, and where each one's centre lay. Pixels left over at the right are dropped.</summary>
    public IEnumerable<(Picture Picture, Position Centre)> Cut(Picture page)
    {
        var strips = page.Width / width;
        var (blades, scanner) = (new Blades(strips, width, damage, random), new Scanner(damage, random));
        foreach (var strip in Enumerable.Range(0, strips))
        {
            var chops = ChopsOfStrip(page.Height);
            foreach (var (above, below) in chops.Zip(chops.Skip(1)))
            {
                var (head, foot) = (Shifted(above, damage.Loss / 2), Shifted(below, (damage.Loss / 2) - damage.Loss));
                bool IsBetweenEnds(int x, int y) =>
                    Math.Clamp(x - (strip * width), 0, width - 1) is var column
                    && y >= head[column]
                    && y < foot[column];
                var part = new PagePart(
                    y => blades.EdgesOf(strip, y),
                    head.Min(),
                    foot.Max() - head.Min(),
                    IsBetweenEnds
                );
                yield return scanner.Scan(page, part);
            }
        }
    }

    private static int[] Shifted(int[] chop, int rows) => Array.ConvertAll(chop, row => row + rows);

    /// <summary>
    /// For each chop and for both ends of the sheet, its row in every column. No chip is shorter than it is wide.
    /// </summary>
    private List<int[]> ChopsOfStrip(int height)
    {
        int[] Straight(int row) => [.. Enumerable.Repeat(row, width)];
        List<int[]> chops = [Straight(0)];
        for (var stroke = random.Next(length); stroke < height; stroke += length)
        {
            var row = stroke + random.Next((2 * damage.Shift) + 1) - damage.Shift;
            if (row - chops[^1].Average() >= width && height - row >= width)
            {
                // Without a backing, a picture has no way to show a shape.
                chops.Add(damage.Backing is null ? Straight(row) : Torn(row));
            }
        }

        return [.. chops, Straight(height)];
    }

    private int[] Torn(int row)
    {
        var heights = Enumerable.Range(0, Waves).Select(_ => random.Between(-WaveHeight, WaveHeight)).ToArray();
        int RowAt(int column)
        {
            var across = (column + 0.5) / width;
            var tooth = Point * (0.5 - Math.Abs((2 * across) - 1));
            var tear = heights.Select((height, wave) => height * Math.Cos(Math.PI * (wave + 1) * across)).Sum();
            return row + (int)Math.Round(width * (tooth + tear));
        }

        return [.. Enumerable.Range(0, width).Select(RowAt)];
    }
}
