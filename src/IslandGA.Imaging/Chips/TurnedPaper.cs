using System.Numerics;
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

    /// <summary>
    /// Of 255. A pixel with less paper has the backing's colour in it, or whatever a mask was feathered with.
    /// </summary>
    private const int Trusted = 200;

    private readonly Picture _picture;
    private readonly byte[] _shares;
    private readonly Matrix3x2 _toPicture;

    /// <param name="tilt">How far clockwise the paper lies from upright, in radians.</param>
    public TurnedPaper(Picture picture, Mask paper, double tilt)
    {
        (_picture, _shares, Tilt) = (picture, paper.Shares(), tilt);
        var (sin, cos) = Math.SinCos(tilt);
        Width = (int)Math.Round((paper.Width * Math.Abs(cos)) + (paper.Height * Math.Abs(sin))) + (2 * Margin);
        Height = (int)Math.Round((paper.Width * Math.Abs(sin)) + (paper.Height * Math.Abs(cos))) + (2 * Margin);
        _toPicture =
            Matrix3x2.CreateTranslation((1 - Width) / 2f, (1 - Height) / 2f)
            * Matrix3x2.CreateRotation((float)tilt)
            * Matrix3x2.CreateTranslation((paper.Width - 1) / 2f, (paper.Height - 1) / 2f);
    }

    public double Tilt { get; }

    public int Width { get; }

    public int Height { get; }

    public bool IsGrey => _picture.IsGrey;

    /// <summary>From 0 to 255: how much of a pixel there would be paper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ShareAt(float across, float along)
    {
        var (left, top, weights) = PixelsAt(across, along);
        return Vector4.Dot(weights, SharesAt(left, top));
    }

    /// <summary>
    /// Where a row's paper starts, as the place between two pixels; null if it has none. Two pixels in a row count, so
    /// that dust on the backing is no edge.
    /// </summary>
    /// <param name="step">1 to search from the left, -1 from the right.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float? EdgeIn(int row, int step)
    {
        var before = 0f;
        for (var at = step > 0 ? 0 : Width - 1; at >= 0 && at < Width; at += step)
        {
            var here = ShareAt(at, row);
            if (here >= Mask.Half && ShareAt(at + step, row) >= Mask.Half)
            {
                return at - (step * Math.Min(1, (here - Mask.Half) / Math.Max(here - before, 1)));
            }

            before = here;
        }

        return null;
    }

    /// <summary>Copies one row into a picture, from a place on.</summary>
    /// <param name="shares">Receives how much of each pixel is paper.</param>
    /// <param name="hasColour">Receives whether any pixel nearby shows the paper's own colour.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRow(float start, int row, Picture target, int y, Span<byte> shares, Span<bool> hasColour)
    {
        for (var x = 0; x < target.Width; x++)
        {
            var (left, top, weights) = PixelsAt(start + x, row);
            var around = SharesAt(left, top);
            shares[x] = (byte)(Vector4.Dot(weights, around) + 0.5f);
            weights &= Vector4.GreaterThanOrEqual(around, new Vector4(Trusted));
            var trust = Vector4.Sum(weights);
            hasColour[x] = trust > 0.01f;
            if (hasColour[x])
            {
                target[x, y] = _picture.Blended(left, top, weights / trust);
            }
        }
    }

    /// <summary>Of the four pixels of a square, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 SharesAt(int left, int top)
    {
        var width = _picture.Width;
        if ((uint)left < width - 1 && (uint)top < _picture.Height - 1)
        {
            var at = (top * width) + left;
            return new Vector4(_shares[at], _shares[at + 1], _shares[at + width], _shares[at + width + 1]);
        }

        return new Vector4(
            ShareOf(left, top),
            ShareOf(left + 1, top),
            ShareOf(left, top + 1),
            ShareOf(left + 1, top + 1)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ShareOf(int x, int y) =>
        (uint)x < _picture.Width && (uint)y < _picture.Height ? _shares[(y * _picture.Width) + x] : 0;

    /// <summary>The square of four pixels round a point, and how near it is to each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Left, int Top, Vector4 Weights) PixelsAt(float across, float along)
    {
        var point = Vector2.Transform(new Vector2(across, along), _toPicture);
        var (left, top) = (MathF.Floor(point.X), MathF.Floor(point.Y));
        var weights = Picture.WeightsInSquare(point.X - left, point.Y - top);
        return (float.ConvertToIntegerNative<int>(left), float.ConvertToIntegerNative<int>(top), weights);
    }
}
