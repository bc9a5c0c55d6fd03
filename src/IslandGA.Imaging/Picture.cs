using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging;

/// <summary>Opaque pixels, row by row: one byte each if all are grey, which most shreds are, or else three.</summary>
public sealed class Picture(int width, int height, bool isGrey)
{
    public int Width { get; } = width;

    public int Height { get; } = height;

    public bool IsGrey { get; } = isGrey;

    public byte[] Bytes { get; } = new byte[width * height * (isGrey ? 1 : 3)];

    /// <summary>The paper, where the file gives it by transparency. All else is white.</summary>
    public Mask? Outline { get; internal set; }

    private int Channels => IsGrey ? 1 : 3;

    public Colour this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var at = ((y * Width) + x) * Channels;
            return IsGrey
                ? new Colour(Bytes[at], Bytes[at], Bytes[at])
                : new Colour(Bytes[at], Bytes[at + 1], Bytes[at + 2]);
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var at = ((y * Width) + x) * Channels;
            if (IsGrey)
            {
                Bytes[at] = value.Grey;
            }
            else
            {
                (Bytes[at], Bytes[at + 1], Bytes[at + 2]) = value;
            }
        }
    }

    public static Picture Filled(int width, int height, Colour colour, bool isGrey)
    {
        var picture = new Picture(width, height, isGrey);
        if (isGrey)
        {
            Array.Fill(picture.Bytes, colour.Grey);
        }
        else
        {
            MemoryMarshal.Cast<byte, Colour>(picture.Bytes.AsSpan()).Fill(colour);
        }

        return picture;
    }

    public static Picture Drawn(int width, int height, bool isGrey, Func<int, int, Colour> colourAt)
    {
        var picture = new Picture(width, height, isGrey);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                picture[x, y] = colourAt(x, y);
            }
        }

        return picture;
    }

    public Picture InGrey() => IsGrey ? this : Drawn(Width, Height, isGrey: true, (x, y) => this[x, y]);

    public Picture UpsideDown()
    {
        var turned = new Picture(Width, Height, IsGrey);
        Bytes.CopyTo(turned.Bytes, 0);
        if (IsGrey)
        {
            Array.Reverse(turned.Bytes);
        }
        else
        {
            MemoryMarshal.Cast<byte, Colour>(turned.Bytes.AsSpan()).Reverse();
        }

        turned.Outline = Outline?.Changed(shares => shares.UpsideDown());
        return turned;
    }

    /// <summary>The colour that a quarter of the picture is lighter than.</summary>
    /// <param name="counts">Whether a pixel is looked at; all are, if it is not given.</param>
    internal Colour Paper(Func<int, int, bool>? counts = null)
    {
        const int Samples = 256;

        // The golden ratio spreads the samples over all columns on their way down.
        const double Stride = 0.618;
        var colours = new List<Colour>(Samples);
        for (var step = 0; step < Samples; step++)
        {
            var (x, y) = ((int)(step * Stride % 1 * Width), (int)((long)Height * step / Samples));
            if (counts?.Invoke(x, y) ?? true)
            {
                colours.Add(this[x, y]);
            }
        }

        colours.Sort((one, other) => one.Grey - other.Grey);
        return colours.Count > 0 ? colours[colours.Count * 3 / 4] : Colour.White;
    }

    /// <summary>How near a point is to each of the four pixels round it, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector4 WeightsInSquare(float right, float down) =>
        new Vector4(1 - right, right, 1 - right, right) * new Vector4(1 - down, 1 - down, down, down);

    /// <summary>The four pixels of a square, row by row, each with a weight. One of zero may lie outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Colour Blended(int left, int top, Vector4 weights)
    {
        var (first, second) = (Math.Max(left, 0) * Channels, Math.Min(left + 1, Width - 1) * Channels);
        var (upper, lower) = (Math.Max(top, 0) * Width * Channels, Math.Min(top + 1, Height - 1) * Width * Channels);
        var red = Blend(upper + first, upper + second, lower + first, lower + second, weights);
        return IsGrey
            ? new Colour(red, red, red)
            : new Colour(
                red,
                Blend(upper + first + 1, upper + second + 1, lower + first + 1, lower + second + 1, weights),
                Blend(upper + first + 2, upper + second + 2, lower + first + 2, lower + second + 2, weights)
            );
    }

    /// <summary>With left and right exchanged.</summary>
    internal Picture Mirrored()
    {
        var mirrored = Drawn(Width, Height, IsGrey, (x, y) => this[Width - 1 - x, y]);
        mirrored.Outline = Outline?.Changed(shares => shares.Mirrored());
        return mirrored;
    }

    /// <summary>Turned clockwise.</summary>
    internal Picture QuarterTurned()
    {
        var turned = Drawn(Height, Width, IsGrey, (x, y) => this[y, Height - 1 - x]);
        turned.Outline = Outline?.Changed(shares => shares.QuarterTurned());
        return turned;
    }

    /// <summary>At another size. A pixel that covers several is their mean.</summary>
    internal Picture Resized(int width, int height)
    {
        var resized = new Picture(width, height, IsGrey);
        Resampling.Resize(this, resized);
        resized.Outline = Outline?.Changed(shares => shares.Resized(width, height));
        return resized;
    }

    /// <summary>The colour at any point, blended from the four pixels round it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Colour Between(double x, double y)
    {
        (x, y) = (double.ClampNative(x, 0, Width - 1), double.ClampNative(y, 0, Height - 1));
        var (left, top) = (double.ConvertToIntegerNative<int>(x), double.ConvertToIntegerNative<int>(y));
        return Blended(left, top, WeightsInSquare((float)(x - left), (float)(y - top)));
    }

    public Picture Crop(int left, int top, int width, int height)
    {
        var part = new Picture(width, height, IsGrey);
        part.Paste(this, -left, -top);
        return part;
    }

    /// <summary>Copies another picture onto this one. What falls outside is cut off.</summary>
    public void Paste(Picture other, int left, int top)
    {
        var (start, end) = (Math.Max(left, 0), Math.Min(left + other.Width, Width));
        for (var y = Math.Max(top, 0); y < Math.Min(top + other.Height, Height) && start < end; y++)
        {
            if (other.IsGrey == IsGrey)
            {
                Array.Copy(
                    other.Bytes,
                    (((y - top) * other.Width) + start - left) * Channels,
                    Bytes,
                    ((y * Width) + start) * Channels,
                    (end - start) * Channels
                );
                continue;
            }

            for (var x = start; x < end; x++)
            {
                this[x, y] = other[x - left, y - top];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Blend(int first, int second, int third, int fourth, Vector4 weights)
    {
        var values = new Vector4(Bytes[first], Bytes[second], Bytes[third], Bytes[fourth]);
        return (byte)float.ConvertToIntegerNative<int>(Vector4.Dot(values, weights) + 0.5f);
    }
}
