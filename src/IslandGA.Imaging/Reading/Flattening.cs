using IslandGA.Imaging.Outlines;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace IslandGA.Imaging.Reading;

/// <summary>The last step of every format: the image is turned the right way up and laid on white.</summary>
internal static class Flattening
{
    /// <param name="orientation">From 1 to 8, as EXIF and TIFF number them. From 5 on, rows become columns.</param>
    public static Frame FrameOf(Image<Rgba32> image, int orientation, Resolution? resolution)
    {
        if (orientation is > 1 and <= 8)
        {
            image.Metadata.ExifProfile = new ExifProfile();
            image.Metadata.ExifProfile.SetValue(ExifTag.Orientation, (ushort)orientation);
            image.Mutate(pixels => pixels.AutoOrient());
        }

        return new Frame(
            OnWhite(image),
            orientation is >= 5 and <= 8 && resolution is var (across, down) ? new Resolution(down, across) : resolution
        );
    }

    /// <summary>
    /// Transparency is the shred's outline when the opaque part is one large region. Otherwise it is paper, as it is round a
    /// dark region that is not solid, which is a letter or a drawing.
    /// </summary>
    private static Mask? OutlineOf(Image<Rgba32> image, Picture onWhite)
    {
        var opaque = Mask.Of(image.Width, image.Height, (x, y) => image[x, y].A >= 128);
        var area = opaque.Pixels.Count(true);
        var light = Mask.Of(image.Width, image.Height, (x, y) => opaque[x, y] && onWhite[x, y].IsLight).Pixels.Count(true);
        var isPaper = light > area / 2 ? area > opaque.Pixels.Length / 10 : area > opaque.Pixels.Length * 0.6;
        return isPaper && opaque.Regions().Sizes.Max() > 0.9 * area ? opaque : null;
    }

    private static Picture OnWhite(Image<Rgba32> image)
    {
        var picture = new Picture(image.Width, image.Height, isGrey: false);
        var (isGrey, isOpaque) = (true, true);
        image.ProcessPixelRows(rows =>
        {
            for (var y = 0; y < rows.Height; y++)
            {
                var row = rows.GetRowSpan(y);
                for (var x = 0; x < row.Length; x++)
                {
                    var (pixel, paper) = (row[x], (255 * (255 - row[x].A)) + 127);
                    var colour = new Colour(
                        (byte)(((pixel.R * pixel.A) + paper) / 255),
                        (byte)(((pixel.G * pixel.A) + paper) / 255),
                        (byte)(((pixel.B * pixel.A) + paper) / 255)
                    );
                    isGrey &= colour.IsGrey;
                    isOpaque &= pixel.A >= 128;
                    picture[x, y] = colour;
                }
            }
        });
        var result = isGrey ? picture.InGrey() : picture;
        result.Outline = isOpaque ? null : OutlineOf(image, result);
        return result;
    }
}
