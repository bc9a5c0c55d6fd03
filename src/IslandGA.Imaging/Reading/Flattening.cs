using System.Runtime.CompilerServices;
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Mask? OutlineOf(Image<Rgba32> image, Picture onWhite)
    {
        var (alphas, area, light) = (new byte[image.Width * image.Height], 0, 0);
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.DangerousGetPixelRowMemory(y).Span;
            for (var x = 0; x < row.Length; x++)
            {
                alphas[(y * row.Length) + x] = row[x].A;
                if (row[x].A >= Mask.Half)
                {
                    area++;
                    light += onWhite[x, y].IsLight ? 1 : 0;
                }
            }
        }

        var opaque = Mask.OfShares(image.Width, image.Height, alphas);
        var isPaper = light > area / 2 ? area > opaque.Pixels.Length / 10 : area > opaque.Pixels.Length * Solid;
        return isPaper && opaque.Regions().Sizes.Max() > InOneRegion * area ? opaque : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Picture OnWhite(Image<Rgba32> image)
    {
        var (isGrey, isOpaque) = KindOf(image);
        var picture = new Picture(image.Width, image.Height, isGrey);
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.DangerousGetPixelRowMemory(y).Span;
            for (var x = 0; x < row.Length; x++)
            {
                picture[x, y] = OnWhite(row[x]);
            }
        }

        picture.Outline = isOpaque ? null : OutlineOf(image, picture);
        return picture;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool IsGrey, bool IsOpaque) KindOf(Image<Rgba32> image)
    {
        var (isGrey, isOpaque) = (true, true);
        for (var y = 0; y < image.Height && (isGrey || isOpaque); y++)
        {
            foreach (var pixel in image.DangerousGetPixelRowMemory(y).Span)
            {
                isGrey &= OnWhite(pixel).IsGrey;
                isOpaque &= pixel.A >= Mask.Half;
            }
        }

        return (isGrey, isOpaque);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Colour OnWhite(Rgba32 pixel)
    {
        if (pixel.A == byte.MaxValue)
        {
            return new Colour(pixel.R, pixel.G, pixel.B);
        }

        var paper = (255 * (255 - pixel.A)) + 127;
        return new Colour(
            (byte)(((pixel.R * pixel.A) + paper) / 255),
            (byte)(((pixel.G * pixel.A) + paper) / 255),
            (byte)(((pixel.B * pixel.A) + paper) / 255)
        );
    }
}
