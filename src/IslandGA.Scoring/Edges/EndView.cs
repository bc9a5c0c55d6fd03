using System.Runtime.CompilerServices;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// A chip's foot as its network sees it: column by column, the ink at the tear, the ink far up the chip, and the
/// tear's shape. Lengths are in the network's pixels.
/// </summary>
internal static class EndView
{
    private const int ShapeChannels = 3;
    private const float Jags = 2;

    /// <summary>So many pixels beside the strip show how wide the chip is there.</summary>
    private const int Beside = 2;

    /// <summary>The borders of the bands that are read. These start at the tear.</summary>
    private static readonly float[] AtTear = [0, 1, 2, 3, 4, 5, 6, 8, 10];

    /// <summary>These start at the end's mean, so that letters keep their shapes and lines their distances.</summary>
    private static readonly float[] UpTheChip =
    [
        .. Enumerable.Sequence(-8f, 14, 2),
        .. Enumerable.Sequence(16f, 61, 3),
        .. Enumerable.Sequence(64f, 128, 4),
    ];

    private static readonly float[] OfPaper = [-6, 0, 4, 9, 18, 34];

    public static int Channels => AtTear.Length - 1 + UpTheChip.Length - 1 + OfPaper.Length - 1 + ShapeChannels;

    /// <param name="usual">The shape that such ends have in common, about their mean.</param>
    /// <param name="scale">The chip's pixels for one of the network's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EdgeImage Of(ChipInk chip, float[] usual, float scale)
    {
        var (ink, outline) = (chip.Ink, chip.Outline);
        var waves = Lines.Smoothed(outline.Foot, Jags * scale);
        var (columns, sum) = (new Matrix(ink.Width, Channels), new RunningSum(ink.Height));
        for (var x = 0; x < ink.Width; x++)
        {
            var column = columns.Row(x);
            var inStrip = Math.Clamp(x - ((ink.Width - outline.Width) / 2), 0, outline.Width - 1);
            sum.Take(ink.Pixels.AsSpan(x), step: ink.Width);
            sum.Bands(outline.Foot[inStrip], AtTear, scale, column);
            sum.Bands(outline.Bottom, UpTheChip, scale, column[(AtTear.Length - 1)..]);
            sum.Take(chip.Paper.Pixels.AsSpan(x), step: ink.Width);
            sum.Bands(outline.Bottom, OfPaper, scale, column[^(ShapeChannels + OfPaper.Length - 1)..]);

            // The margins differ from chip to chip, and must not show.
            var paper = column[^(ShapeChannels + 1)] > 0 || column[^(ShapeChannels + 3)] > 0 ? 1 / scale : 0;
            column[^3] = paper * 0.6f * (outline.Foot[inStrip] - waves[inStrip]);
            column[^2] = paper * 0.25f * (outline.Foot[inStrip] - outline.Bottom - usual[inStrip]);
            column[^1] = paper * 0.2f * usual[inStrip];
        }

        var shape = EdgeShape.OfEnds;
        var positions = (int)MathF.Ceiling(((outline.Width / scale) + (2 * Beside)) / shape.Stride);
        var pixels = (positions * shape.Stride) + (2 * shape.Margin);
        return EdgeImage.Of(Lines.Scaled(columns, ink.Width / 2f, scale, pixels));
    }
}
