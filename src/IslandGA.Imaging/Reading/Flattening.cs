using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IslandGA.Imaging.Outlines;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Advanced;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace IslandGA.Imaging.Reading;

/// <summary>The last step of every format: the image is turned the right way up and laid on white.</summary>
internal static class Flattening
{
    /// <summary>No letter fills this share of its picture.</summary>
    private const double Solid = 0.6;

    /// <summary>The share of an outline that must hang together. The rest may be crumbs.</summary>
    private const double InOneRegion = 0.9;

    /// <summary>Of the alpha in a pixel that is taken as one number.</summary>
    private const int AlphaShift = 24;

    /// <param name="orientation">From 1 to 8, as EXIF and TIFF number them. From 5 on, rows become columns.</param>
    public static Frame FrameOf(Image<Rgba32> image, int orientation, Resolution? resolution)
    {
        if (orientation is > 1 and <= 8)
        {
            image.Metadata.ExifProfile = new ExifProfile();
            image.Metadata.ExifProfile.SetValue(ExifTag.Orientation, (ushort)orientation);
            image.Mutate(pixels => pixels.AutoOrient());
        }

        if (orientation is >= 5 and <= 8 && resolution is { } stated)
        {
            resolution = new Resolution(stated.Down, stated.Across);
        }

        return new Frame(OnWhite(image), resolution);
    }

    /// <summary>
    /// Transparency is the shred's outline when the opaque part is one large region. Otherwise it is paper, as it is
    /// round a dark region that is not solid, which is a letter or a drawing.
    /// </summary>
    private static Mask? OutlineOf(byte[] alphas, Picture onWhite)
    {
        var opaque = Mask.OfShares(onWhite.Width, onWhite.Height, alphas);
        var lights = Mask.OfShares(onWhite.Width, onWhite.Height, onWhite.InGrey().Bytes);
        var (area, light) = (opaque.Pixels.AsSpan().Count(true), opaque.And(lights).Pixels.AsSpan().Count(true));
        var isPaper = light > area / 2 ? area > opaque.Pixels.Length / 10 : area > opaque.Pixels.Length * Solid;
        return isPaper && opaque.Regions().Sizes.Max() > InOneRegion * area ? opaque : null;
    }

    /// <summary>The image is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Picture OnWhite(Image<Rgba32> image)
    {
        Span<uint> RowAt(int y) => MemoryMarshal.Cast<Rgba32, uint>(image.DangerousGetPixelRowMemory(y).Span);

        var (isGrey, isOpaque) = (true, true);
        for (var y = 0; y < image.Height; y++)
        {
            var ofRow = LayOnWhite(RowAt(y));
            (isGrey, isOpaque) = (isGrey && ofRow.IsGrey, isOpaque && ofRow.IsOpaque);
        }

        var picture = new Picture(image.Width, image.Height, isGrey);
        var alphas = new byte[isOpaque ? 0 : image.Width * image.Height];
        for (var y = 0; y < image.Height; y++)
        {
            var row = RowAt(y);
            if (isGrey)
            {
                TensorPrimitives.ConvertTruncating<uint, byte>(row, picture.Bytes.AsSpan(y * row.Length));
            }
            else
            {
                var colours = MemoryMarshal.Cast<byte, Rgb24>(picture.Bytes.AsSpan(3 * y * row.Length));
                PixelOperations<Rgba32>.Instance.ToRgb24(
                    CommonFormats.Codecs,
                    MemoryMarshal.Cast<uint, Rgba32>(row),
                    colours
                );
            }

            if (!isOpaque)
            {
                TensorPrimitives.ShiftRightLogical<uint>(row, AlphaShift, row);
                TensorPrimitives.ConvertTruncating<uint, byte>(row, alphas.AsSpan(y * row.Length));
            }
        }

        picture.Outline = isOpaque ? null : OutlineOf(alphas, picture);
        return picture;
    }

    /// <summary>The pixels keep their alpha.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool IsGrey, bool IsOpaque) LayOnWhite(Span<uint> row)
    {
        var (tints, common) = (Vector<uint>.Zero, Vector<uint>.AllBitsSet);
        Span<uint> spare = stackalloc uint[Vector<uint>.Count];
        for (var start = 0; start < row.Length; start += spare.Length)
        {
            var pixels = row[start..Math.Min(start + spare.Length, row.Length)];
            var whole = pixels.Length == spare.Length ? pixels : spare;
            spare.Fill(uint.MaxValue);
            pixels.CopyTo(whole);

            var given = new Vector<uint>(whole);
            var (red, green, blue) = (OnWhite(given, 0), OnWhite(given, 8), OnWhite(given, 16));
            (tints, common) = (tints | (red ^ green) | (green ^ blue), common & given);
            (red | (green << 8) | (blue << 16) | (given >> AlphaShift << AlphaShift)).CopyTo(whole);
            whole[..pixels.Length].CopyTo(pixels);
        }

        return (
            tints == Vector<uint>.Zero,
            Vector.GreaterThanOrEqualAll(common >> AlphaShift, new Vector<uint>(Mask.Half))
        );
    }

    /// <param name="shift">Of a colour's bits in the pixels.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> OnWhite(Vector<uint> pixels, int shift)
    {
        var (full, alphas) = (new Vector<uint>(byte.MaxValue), pixels >> AlphaShift);
        var sums = (((pixels >> shift) & full) * alphas) + (full * (full - alphas)) + (full >> 1);

        // The same as dividing by 255.
        return (sums + Vector<uint>.One + (sums >> 8)) >> 8;
    }
}
