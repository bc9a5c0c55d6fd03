using System.Runtime.CompilerServices;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// A chip's right edge as its network sees it: row by row, the ink from the edge inwards, and the edge's own waves.
/// Lengths are in the network's pixels.
/// </summary>
internal static class SideView
{
    public const int InkChannels = 28;
    public const int Channels = InkChannels + 4;

    /// <summary>The pixels that make one row of the edge's description.</summary>
    public const int PixelsOfRow = 2;

    /// <summary>The reaches that part the edge's jags from its waves, and those from its course.</summary>
    private const float Jags = 2;
    private const float Waves = 10;

    /// <summary>
    /// In widths. A deeper bite, or a pointed end, shows as missing paper and does not pull the ink along.
    /// </summary>
    private const float DeepestBite = 0.15f;

    /// <summary>The channels that hold the jags and the waves.</summary>
    public static readonly int[] Cues = [InkChannels, InkChannels + 1];

    private static readonly float[] Depths = [.. Enumerable.Range(0, InkChannels + 1).Select(depth => (float)depth)];

    /// <summary>An even number, which are centred on the chip.</summary>
    /// <param name="scale">The chip's pixels for one of the network's.</param>
    public static int RowsOf(float length, float scale) =>
        2 * Math.Max(1, (int)MathF.Round(length / scale / PixelsOfRow / 2));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EdgeImage Of(ChipInk chip, float scale)
    {
        var (ink, outline) = (chip.Ink, chip.Outline);
        var (usual, deepest) = (outline.Width / 2f, DeepestBite * outline.Width);
        var edge = Array.ConvertAll(outline.Rights, right => Math.Clamp(right - usual, -deepest, deepest) / scale);
        var (waves, course) = (Lines.Smoothed(edge, Jags * scale), Lines.Smoothed(edge, Waves * scale));
        var (rows, sum) = (new Matrix(ink.Height, Channels), new RunningSum(ink.Width));
        for (var y = 0; y < ink.Height; y++)
        {
            var row = rows.Row(y);
            sum.Take(ink.Row(y), step: 1);
            sum.Bands((ink.Width / 2f) + usual + (edge[y] * scale), Depths, scale, row);
            var paper = (outline.Rights[y] - outline.Lefts[y]) / outline.Width;
            row[Cues[0]] = 1.5f * (edge[y] - waves[y]);
            row[Cues[1]] = waves[y] - course[y];
            row[InkChannels + 2] = 0.5f * course[y];
            row[InkChannels + 3] = 0.5f * Math.Min(paper, 1.5f);
        }

        var pixels = (RowsOf(outline.Length, scale) * PixelsOfRow) + (2 * EdgeShape.OfSides.Margin);
        return EdgeImage.Of(Lines.Scaled(rows, outline.Middle, scale, pixels));
    }
}
