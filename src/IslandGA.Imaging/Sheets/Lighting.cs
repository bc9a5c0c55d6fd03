using IslandGA.Core;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>Takes a photograph's falling light and wide shadows out, by how they darken the backing.</summary>
internal static class Lighting
{
    /// <summary>
    /// The light is measured in so many blocks along the longer side, each at so many points along a side.
    /// </summary>
    private const int Blocks = 32;
    private const int Points = 16;

    /// <summary>A block with a smaller share of backing takes its light from those round it.</summary>
    private const double LeastBacking = 0.2;

    /// <summary>The picture itself, if its light is even enough for its backing.</summary>
    public static Picture Evened(Picture sheet, Backing backing)
    {
        var side = Math.Max(Points, Math.Max(sheet.Width, sheet.Height) / Blocks);
        var (columns, rows) = (Math.Max(1, sheet.Width / side), Math.Max(1, sheet.Height / side));
        var lights = Enumerable
            .Range(0, columns * rows)
            .Select(block => LightIn(sheet, backing, (block % columns, block / columns), (columns, rows)))
            .ToArray();
        var known = lights.OfType<byte>().ToArray();
        var (dim, bright) = (known.Quantile(0.05), known.Quantile(0.95));
        if (known.Length == 0 || dim >= (1 - backing.Leeway) * bright)
        {
            return sheet;
        }

        var light = Picture.Drawn(columns, rows, isGrey: true, (x, y) => NearestKnown(lights, columns, x, y));
        var evened = new Picture(sheet.Width, sheet.Height, sheet.IsGrey);
        Rows.ForEach(sheet.Width, sheet.Height, y =>
        {
            for (var x = 0; x < sheet.Width; x++)
            {
                var here = light.Between(
                    ((x + 0.5) * columns / sheet.Width) - 0.5,
                    ((y + 0.5) * rows / sheet.Height) - 0.5
                );
                evened[x, y] = sheet[x, y].Times((double)bright / Math.Max((int)here.Grey, 1));
            }
        });
        return evened;
    }

    private static byte? LightIn(Picture sheet, Backing backing, (int X, int Y) block, (int X, int Y) blocks)
    {
        Colour At(int point) =>
            sheet[
                (int)((block.X + (((point % Points) + 0.5) / Points)) * sheet.Width / blocks.X),
                (int)((block.Y + (((point / Points) + 0.5) / Points)) * sheet.Height / blocks.Y)
            ];
        var greys = Enumerable
            .Range(0, Points * Points)
            .Select(At)
            .Where(backing.MayBe)
            .Select(pixel => pixel.Grey)
            .ToArray();
        return greys.Length >= LeastBacking * Points * Points ? greys.Quantile(0.75) : null;
    }

    private static Colour NearestKnown(byte?[] lights, int columns, int x, int y)
    {
        var nearest = lights
            .Index()
            .Where(block => block.Item is not null)
            .MinBy(block => double.Hypot((block.Index % columns) - x, (block.Index / columns) - y));
        var grey = nearest.Item!.Value;
        return new Colour(grey, grey, grey);
    }
}
