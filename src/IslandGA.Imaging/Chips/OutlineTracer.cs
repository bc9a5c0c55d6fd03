using System.Runtime.CompilerServices;
using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// Finds the edges of an unbent chip. Each is where the share of paper falls to a half, on the way out from inside, so
/// that a sliver which hangs beside the chip is passed over.
/// </summary>
internal static class OutlineTracer
{
    /// <summary>
    /// The outermost columns run along the edge itself, where a nick would pass for the end. So many such rims make
    /// one width.
    /// </summary>
    private const int RimsOfWidth = 10;

    /// <summary>In widths: no column of an end lies further from the middle one of them.</summary>
    private const float DeepestOfEnd = 0.6f;

    /// <param name="width">Of the chip's strip, which lies in the middle.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Outline Trace(Mask paper, int width)
    {
        var shares = paper.Shares();
        var (lefts, rights) = (new float[paper.Height], new float[paper.Height]);
        var inside = ((paper.Width - width) / 2) + (width / 4);
        for (var y = 0; y < paper.Height; y++)
        {
            var (first, last) = (y * paper.Width, ((y + 1) * paper.Width) - 1);
            if (DepthOfEdge(shares, first, 1, paper.Width, inside) is { } left)
            {
                lefts[y] = left - (paper.Width / 2f);
                rights[y] = (paper.Width / 2f) - DepthOfEdge(shares, last, -1, paper.Width, inside) ?? 0;
            }
        }

        var foot = Array.ConvertAll(DepthsOfEnd(paper, shares, width, isFoot: true), depth => paper.Height - depth);
        return new Outline(lefts, rights, DepthsOfEnd(paper, shares, width, isFoot: false), foot);
    }

    private static float[] DepthsOfEnd(Mask paper, byte[] shares, int width, bool isFoot)
    {
        var rim = Math.Min(width / RimsOfWidth, (width - 1) / 2);
        var (corner, step) = isFoot ? (shares.Length - paper.Width, -paper.Width) : (0, paper.Width);
        var depths = new float[width];
        for (var x = 0; x < width; x++)
        {
            var column = ((paper.Width - width) / 2) + Math.Clamp(x, rim, width - 1 - rim);
            depths[x] = DepthOfEdge(shares, corner + column, step, paper.Height, inside: 0) ?? paper.Height / 2f;
        }

        var deepest = depths.Median() + (DeepestOfEnd * width);
        return Array.ConvertAll(depths, depth => Math.Min(depth, deepest));
    }

    /// <summary>How far from the start of a line of pixels its paper starts; null if it has none.</summary>
    /// <param name="inside">The search starts at this pixel: outwards if that is paper, and else inwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float? DepthOfEdge(byte[] shares, int start, int step, int length, int inside)
    {
        int ShareAt(int depth) => (uint)depth < length ? shares[start + (depth * step)] : 0;
        var first = ShareAt(inside) >= Mask.Half ? inside : 0;
        while (first < length && ShareAt(first) < Mask.Half)
        {
            first++;
        }

        while (ShareAt(first - 1) >= Mask.Half)
        {
            first--;
        }

        // The paper in the two pixels round the edge, pushed together against the inside.
        return first < length ? first + 1 - ((ShareAt(first) + ShareAt(first - 1)) / 255f) : null;
    }
}
