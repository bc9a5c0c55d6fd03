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
        var (left, top, right, down) = SquareAt(across, along);
        return EvenShareAt(left, top) ?? Vector4.Dot(Picture.WeightsInSquare(right, down), SharesAt(left, top));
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
            var (left, top, right, down) = SquareAt(start + x, row);

            // Nearly all pixels lie well inside the paper or well outside, and take a third of the time so.
            if (EvenShareAt(left, top) is { } even && (even == 0 || IsGrey))
            {
                (shares[x], hasColour[x]) = (even, even > 0);
                if (even > 0)
                {
                    target.Bytes[(y * target.Width) + x] = GreyIn(left, top, right, down);
                }

                continue;
            }

            var weights = Picture.WeightsInSquare(right, down);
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

    /// <summary>Null unless the four pixels of a square are all paper, or all backing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte? EvenShareAt(int left, int top)
    {
        if ((uint)left >= _picture.Width - 1 || (uint)top >= _picture.Height - 1)
        {
            return null;
        }

        var (upper, lower) = ((top * _picture.Width) + left, ((top + 1) * _picture.Width) + left);
        var sum = _shares[upper] + _shares[upper + 1] + _shares[lower] + _shares[lower + 1];
        return sum is 0 or 4 * byte.MaxValue ? _shares[upper] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte GreyIn(int left, int top, float right, float down)
    {
        var (greys, at, width) = (_picture.Bytes, (top * _picture.Width) + left, _picture.Width);
        var upper = greys[at] + (right * (greys[at + 1] - greys[at]));
        var lower = greys[at + width] + (right * (greys[at + width + 1] - greys[at + width]));
        return (byte)float.ConvertToIntegerNative<int>(upper + (down * (lower - upper)) + 0.5f);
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

    /// <summary>The square of four pixels round a point, and how far the point lies from its first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Left, int Top, float Right, float Down) SquareAt(float across, float along)
    {
        var x = (across * _toPicture.M11) + (along * _toPicture.M21) + _toPicture.M31;
        var y = (across * _toPicture.M12) + (along * _toPicture.M22) + _toPicture.M32;
        var (left, top) = (MathF.Floor(x), MathF.Floor(y));
        return (float.ConvertToIntegerNative<int>(left), float.ConvertToIntegerNative<int>(top), x - left, y - top);
    }
}
