using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace IslandGA.Imaging;

/// <summary>Reads a picture between its pixels by Catmull and Rom's spline, which does not blur.</summary>
internal static class Spline
{
    /// <summary>The pixels in a row, and the rows, that one colour is made of.</summary>
    private const int Taps = 4;

    /// <summary>Fills a picture from another one. What that does not show stays as it is.</summary>
    /// <param name="sourceOf">For a pixel of the target, its place in the source.</param>
    public static void Warp(Picture source, Picture target, Func<Vector2, Vector2> sourceOf) =>
        Rows.ForEach(target.Width, target.Height, y => WarpRow(source, target, sourceOf, y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Colour At(Picture picture, float x, float y)
    {
        var (column, row) = (MathF.Floor(x), MathF.Floor(y));
        var (across, down) = (WeightsAt(x - column), WeightsAt(y - row));
        var (left, top) = (float.ConvertToIntegerNative<int>(column), float.ConvertToIntegerNative<int>(row));
        var isInside = left >= 1 && top >= 1 && left + 2 < picture.Width && top + 2 < picture.Height;
        return picture.IsGrey && isInside
            ? GreyFrom(picture, left - 1, top - 1, across, down)
            : ColourFrom(picture, left - 1, top - 1, across, down);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WarpRow(Picture source, Picture target, Func<Vector2, Vector2> sourceOf, int y)
    {
        const float Half = 0.5f;
        for (var x = 0; x < target.Width; x++)
        {
            var place = sourceOf(new Vector2(x, y));
            if (place.X >= -Half && place.Y >= -Half && place.X < source.Width - Half && place.Y < source.Height - Half)
            {
                target[x, y] = At(source, place.X, place.Y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 WeightsAt(float share)
    {
        var (cubic, square, linear) = (new Vector4(-1, 3, -3, 1), new Vector4(2, -5, 4, -1), new Vector4(-1, 0, 1, 0));
        return (((((cubic * share) + square) * share) + linear) * share * 0.5f) + Vector4.UnitY;
    }

    /// <summary>Four grey pixels are read at once, which makes turning a page several times as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Colour GreyFrom(Picture picture, int left, int top, Vector4 across, Vector4 down)
    {
        var first = (top * picture.Width) + left;
        var columns =
            (down.X * FourAt(picture.Bytes, first))
            + (down.Y * FourAt(picture.Bytes, first + picture.Width))
            + (down.Z * FourAt(picture.Bytes, first + (2 * picture.Width)))
            + (down.W * FourAt(picture.Bytes, first + (3 * picture.Width)));
        var grey = float.ClampNative(Vector4.Dot(columns, across) + 0.5f, 0, byte.MaxValue);
        var value = (byte)float.ConvertToIntegerNative<int>(grey);
        return new Colour(value, value, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 FourAt(byte[] pixels, int first)
    {
        var bytes = Vector128.CreateScalar(MemoryMarshal.Read<uint>(pixels.AsSpan(first))).AsByte();
        return Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(bytes)).AsInt32()).AsVector4();
    }

    /// <summary>Beyond its rim, the picture goes on as it is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Colour ColourFrom(Picture picture, int left, int top, Vector4 across, Vector4 down)
    {
        var sum = new Vector3(0.5f);
        for (var row = 0; row < Taps; row++)
        {
            var (y, ofRow) = (Math.Clamp(top + row, 0, picture.Height - 1), Vector3.Zero);
            for (var column = 0; column < Taps; column++)
            {
                var (red, green, blue) = picture[Math.Clamp(left + column, 0, picture.Width - 1), y];
                ofRow += across[column] * new Vector3(red, green, blue);
            }

            sum += down[row] * ofRow;
        }

        sum = Vector3.Clamp(sum, Vector3.Zero, new Vector3(byte.MaxValue));
        return new Colour((byte)sum.X, (byte)sum.Y, (byte)sum.Z);
    }
}
