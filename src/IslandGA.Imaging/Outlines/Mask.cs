namespace IslandGA.Imaging.Outlines;

/// <summary>Which pixels of a picture are paper.</summary>
public sealed class Mask(int width, int height)
{
    public int Width { get; } = width;

    public int Height { get; } = height;

    internal bool[] Pixels { get; } = new bool[width * height];

    /// <summary>False outside the picture.</summary>
    internal bool this[int x, int y] => (uint)x < (uint)Width && (uint)y < (uint)Height && Pixels[(y * Width) + x];

    internal static Mask Of(int width, int height, Func<int, int, bool> isPaper)
    {
        var mask = new Mask(width, height);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                mask.Pixels[(y * width) + x] = isPaper(x, y);
            }
        }

        return mask;
    }

    /// <summary>The pixels with nothing but paper, or the picture's edge, within the radius.</summary>
    internal Mask Eroded(int radius) => Swept(radius, across: true, keeps: true).Swept(radius, across: false, keeps: true);

    /// <summary>The pixels with paper within the radius.</summary>
    internal Mask Dilated(int radius) => Swept(radius, across: true, keeps: false).Swept(radius, across: false, keeps: false);

    /// <summary>Closes pinholes, and takes off the outermost pixel, into which the backing's colour bleeds.</summary>
    internal Mask WithoutFringe() => Dilated(1).Eroded(2);

    /// <summary>Numbers the connected regions from 1, and gives the size of each.</summary>
    internal (int[] Labels, List<int> Sizes) Regions()
    {
        var (labels, sizes, frontier) = (new int[Pixels.Length], new List<int> { 0 }, new Queue<int>());
        for (var pixel = 0; pixel < labels.Length; pixel++)
        {
            if (Pixels[pixel] && labels[pixel] == 0)
            {
                labels[pixel] = sizes.Count;
                frontier.Enqueue(pixel);
                sizes.Add(1 + Spread(labels, frontier, int.MaxValue));
            }
        }

        return (labels, sizes);
    }

    /// <summary>Lets the labels of the frontier spread over unlabelled paper, and returns how many pixels they took.</summary>
    internal int Spread(int[] labels, Queue<int> frontier, int steps)
    {
        var taken = 0;
        for (; steps > 0 && frontier.Count > 0; steps--)
        {
            for (var left = frontier.Count; left > 0; left--)
            {
                var pixel = frontier.Dequeue();
                var x = pixel % Width;
                foreach (
                    var next in (ReadOnlySpan<int>)
                        [x > 0 ? pixel - 1 : -1, x + 1 < Width ? pixel + 1 : -1, pixel - Width, pixel + Width]
                )
                {
                    if ((uint)next < (uint)labels.Length && Pixels[next] && labels[next] == 0)
                    {
                        labels[next] = labels[pixel];
                        frontier.Enqueue(next);
                        taken++;
                    }
                }
            }
        }

        return taken;
    }

    /// <summary>A pixel has the value <paramref name="keeps"/> only if all within the radius along one direction have.</summary>
    private Mask Swept(int radius, bool across, bool keeps)
    {
        var swept = new Mask(Width, Height);
        var lastOther = Enumerable.Repeat(int.MinValue / 2, across ? Height : Width).ToArray();
        for (var y = 0; y < Height + (across ? 0 : radius); y++)
        {
            for (var x = 0; x < Width + (across ? radius : 0); x++)
            {
                var (line, at) = across ? (y, x) : (x, y);
                lastOther[line] = x < Width && y < Height && Pixels[(y * Width) + x] != keeps ? at : lastOther[line];
                if (at >= radius)
                {
                    swept.Pixels[(y * Width) + x - (across ? radius : radius * Width)] =
                        at - lastOther[line] > 2 * radius == keeps;
                }
            }
        }

        return swept;
    }
}
