using IslandGA.Imaging.Reading;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Writing;

public static class PictureWriter
{
    /// <summary>The picture as a PNG file, or as a JPEG file if a quality is given.</summary>
    public static byte[] Encode(Picture picture, Resolution? resolution = null, int? jpegQuality = null)
    {
        if (jpegQuality is null)
        {
            return PngWriter.Encode(picture, resolution);
        }

        using var image = Wrapped(picture);
        if (resolution is var (across, down))
        {
            image.Metadata.HorizontalResolution = across;
            image.Metadata.VerticalResolution = down;
            image.Metadata.ResolutionUnits = PixelResolutionUnit.PixelsPerInch;
        }

        using var file = new MemoryStream();
        image.Save(file, new JpegEncoder { Quality = jpegQuality });
        return file.ToArray();
    }

    private static Image Wrapped(Picture picture) =>
        picture.IsGrey
            ? Image.WrapMemory<L8>(CommonFormats.Codecs, picture.Bytes.AsMemory(), picture.Width, picture.Height)
            : Image.WrapMemory<Rgb24>(CommonFormats.Codecs, picture.Bytes.AsMemory(), picture.Width, picture.Height);
}
