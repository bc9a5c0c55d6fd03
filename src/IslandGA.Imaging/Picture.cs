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

    public Picture UpsideDown() => Redrawn(Width, Height, (x, y) => (Width - 1 - x, Height - 1 - y));

    /// <summary>Turned clockwise.</summary>
    internal Picture QuarterTurned() => Redrawn(Height, Width, (x, y) => (y, Height - 1 - x));

    /// <summary>At another size. A pixel that covers several is their mean.</summary>
    internal Picture Resized(int width, int height)
    {
        var resized = new Picture(width, height, IsGrey);
        Resampling.Resize(this, resized);
        resized.Outline = Outline is { } outline
            ? Mask.Of(width, height, (x, y) =>
                outline[(int)((x + 0.5) * Width / width), (int)((y + 0.5) * Height / height)]
            )
            : null;
        return resized;
    }

    /// <summary>The colour at any point, blended from the four pixels round it.</summary>
    internal Colour Between(double x, double y)
    {
        (x, y) = (Math.Clamp(x, 0, Width - 1), Math.Clamp(y, 0, Height - 1));
        var (left, top, right, bottom) = ((int)x, (int)y, (int)Math.Ceiling(x), (int)Math.Ceiling(y));
        static Colour Blend(Colour one, Colour other, double share) =>
            new(
                (byte)(one.Red + ((other.Red - one.Red) * share) + 0.5),
                (byte)(one.Green + ((other.Green - one.Green) * share) + 0.5),
                (byte)(one.Blue + ((other.Blue - one.Blue) * share) + 0.5)
            );
        return Blend(
            Blend(this[left, top], this[right, top], x - left),
            Blend(this[left, bottom], this[right, bottom], x - left),
            y - top
        );
    }

    /// <summary>The same from the sixteen pixels round it, by Catmull and Rom's spline, which does not blur.</summary>
    internal Colour SharplyBetween(double x, double y)
    {
        static Vector4 WeightsAt(float share)
        {
            var (cubic, square, linear) = (
                new Vector4(-1, 3, -3, 1),
                new Vector4(2, -5, 4, -1),
                new Vector4(-1, 0, 1, 0)
            );
            return (((((cubic * share) + square) * share) + linear) * share / 2) + Vector4.UnitY;
        }
        var (left, top) = ((int)Math.Floor(x), (int)Math.Floor(y));
        var (across, down, sum) = (WeightsAt((float)(x - left)), WeightsAt((float)(y - top)), new Vector3(0.5f));
        for (var row = 0; row < 4; row++)
        {
            for (var column = 0; column < 4; column++)
            {
                var (red, green, blue) = this[
                    Math.Clamp(left + column - 1, 0, Width - 1),
                    Math.Clamp(top + row - 1, 0, Height - 1)
                ];
                sum += across[column] * down[row] * new Vector3(red, green, blue);
            }
        }

        sum = Vector3.Clamp(sum, Vector3.Zero, new Vector3(255));
        return new Colour((byte)sum.X, (byte)sum.Y, (byte)sum.Z);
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

    /// <summary>The pixels and the outline in another order.</summary>
    private Picture Redrawn(int width, int height, Func<int, int, (int X, int Y)> sourceOf)
    {
        Colour ColourAt((int X, int Y) source) => this[source.X, source.Y];
        bool IsPaperAt((int X, int Y) source) => Outline![source.X, source.Y];
        var redrawn = Drawn(width, height, IsGrey, (x, y) => ColourAt(sourceOf(x, y)));
        redrawn.Outline = Outline is null ? null : Mask.Of(width, height, (x, y) => IsPaperAt(sourceOf(x, y)));
        return redrawn;
    }
}
