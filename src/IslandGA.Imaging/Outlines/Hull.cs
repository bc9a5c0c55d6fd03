namespace IslandGA.Imaging.Outlines;

/// <summary>The few pixels of a mask that a taut string round it would touch. Each side runs downwards.</summary>
internal sealed record Hull((int X, int Y)[] Left, (int X, int Y)[] Right)
{
    /// <param name="value">That of the pixels which it goes round.</param>
    public static Hull Of(Mask mask, bool value = true)
    {
        List<(int X, int Y)> left = [],
            right = [];
        for (var y = 0; y < mask.Height; y++)
        {
            var row = mask.Pixels.AsSpan(y * mask.Width, mask.Width);
            if (row.IndexOf(value) is >= 0 and var first)
            {
                Extend(left, (first, y), outwards: -1);
                Extend(right, (row.LastIndexOf(value), y), outwards: 1);
            }
        }

        return new Hull([.. left], [.. right]);
    }

    /// <summary>Adds a pixel below the others, and drops those that no longer stand out.</summary>
    private static void Extend(List<(int X, int Y)> side, (int X, int Y) next, int outwards)
    {
        while (side is [.., var before, var last] && outwards * Bulge(before, last, next) <= 0)
        {
            side.RemoveAt(side.Count - 1);
        }

        side.Add(next);
    }

    /// <summary>Above zero if the middle pixel lies to the right of the line between the others.</summary>
    private static long Bulge((int X, int Y) above, (int X, int Y) middle, (int X, int Y) below) =>
        ((long)(middle.X - above.X) * (below.Y - above.Y)) - ((long)(below.X - above.X) * (middle.Y - above.Y));
}
