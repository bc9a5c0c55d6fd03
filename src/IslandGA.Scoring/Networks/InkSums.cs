using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Networks;

/// <summary>A summed-area table: the ink in any rectangle of an image, in constant time.</summary>
internal sealed class InkSums
{
    // Sums may wrap around in a huge image; differences between them are still right.
    private readonly int[] _sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public InkSums(GreyImage ink)
    {
        (Width, Height) = (ink.Width, ink.Height);
        _sums = new int[(Width + 1) * (Height + 1)];
        for (var y = 0; y < Height; y++)
        {
            var pixels = ink.Row(y);
            var above = Above(y)[1..];
            var sums = _sums.AsSpan(((y + 1) * (Width + 1)) + 1, Width);
            for (int x = 0, sum = 0; x < pixels.Length; x++)
            {
                sum += pixels[x];
                sums[x] = above[x] + sum;
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>For each x, the ink above row y and left of column x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Above(int y) => _sums.AsSpan(y * (Width + 1), Width + 1);

    /// <summary>The mean ink of a rectangle, from 0 to 1. The right and bottom bounds are exclusive.</summary>
    public float Mean(int left, int top, int right, int bottom) =>
        (Above(bottom)[right] - Above(bottom)[left] - Above(top)[right] + Above(top)[left])
        / (255f * (right - left) * (bottom - top));
}
