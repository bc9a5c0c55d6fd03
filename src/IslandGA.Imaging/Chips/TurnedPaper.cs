using System.Runtime.CompilerServices;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// A piece of paper, seen at a tilt. Whole coordinates are the centres of pixels, from the top left of its box.
/// </summary>
internal sealed class TurnedPaper
{
    /// <summary>So that every edge has some backing beside it.</summary>
    private const int Margin = 2;

    /// <summary>Shares of a pixel. From the one on it counts as paper, and below the other it holds none.</summary>
    private const double Half = 0.5;
    private const double Trace = 0.01;

    private readonly Picture _picture;
    private readonly Mask _paper;
    private readonly double _sin;
    private readonly double _cos;

    /// <param name="tilt">How far clockwise the paper lies from upright, in radians.</param>
    public TurnedPaper(Picture picture, Mask paper, double tilt)
    {
        (_picture, _paper, Tilt) = (picture, paper, tilt);
        (_sin, _cos) = Math.SinCos(tilt);
        Width = (int)Math.Round((paper.Width * Math.Abs(_cos)) + (paper.Height * Math.Abs(_sin))) + (2 * Margin);
        Height = (int)Math.Round((paper.Width * Math.Abs(_sin)) + (paper.Height * Math.Abs(_cos))) + (2 * Margin);
    }

    public double Tilt { get; }

    public int Width { get; }

    public int Height { get; }

    public bool IsGrey => _picture.IsGrey;

    /// <summary>From 0 to 1: how much of a pixel there would be paper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PaperAt(double across, double along)
    {
        var (left, top, right, down) = PixelAt(across, along);
        double RowAt(int y) => (_paper[left, y] ? 1 - right : 0) + (_paper[left + 1, y] ? right : 0);
        return (RowAt(top) * (1 - down)) + (RowAt(top + 1) * down);
    }

    /// <summary>The paper's colour there, with none of the backing's. Null if there is no paper nearby.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Colour? ColourAt(double across, double along)
    {
        var (left, top, right, down) = PixelAt(across, along);
        var (red, green, blue, total) = (0.0, 0.0, 0.0, 0.0);
        for (var corner = 0; corner < 4; corner++)
        {
            var (isRight, isLower) = (corner % 2, corner / 2);
            if (_paper[left + isRight, top + isLower])
            {
                var weight = (isRight == 1 ? right : 1 - right) * (isLower == 1 ? down : 1 - down);
                var colour = _picture[left + isRight, top + isLower];
                red += weight * colour.Red;
                green += weight * colour.Green;
                blue += weight * colour.Blue;
                total += weight;
            }
        }

        return total < Trace
            ? null
            : new Colour((byte)((red / total) + 0.5), (byte)((green / total) + 0.5), (byte)((blue / total) + 0.5));
    }

    /// <summary>
    /// Where paper starts on a line, as the place between two pixels; null if it has none. Two pixels in a row count,
    /// so that dust on the backing is no edge.
    /// </summary>
    /// <param name="step">1 to search from the start of the line, -1 from its end.</param>
    public static double? EdgeOf(Func<int, double> paperAt, int length, int step)
    {
        var before = 0.0;
        for (var at = step > 0 ? 0 : length - 1; at >= 0 && at < length; at += step)
        {
            var here = paperAt(at);
            if (here >= Half && paperAt(at + step) >= Half)
            {
                var backToHalf = Math.Min(1, (here - Half) / Math.Max(here - before, Trace));
                return at - (step * backToHalf);
            }

            before = here;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Left, int Top, double Right, double Down) PixelAt(double across, double along)
    {
        (across, along) = (across - ((Width - 1) / 2.0), along - ((Height - 1) / 2.0));
        var x = ((_paper.Width - 1) / 2.0) + (across * _cos) - (along * _sin);
        var y = ((_paper.Height - 1) / 2.0) + (across * _sin) + (along * _cos);
        var (left, top) = (Math.Floor(x), Math.Floor(y));
        return ((int)left, (int)top, x - left, y - top);
    }
}
