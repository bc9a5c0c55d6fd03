using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Reading;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Writing;

public static class PictureWriter
{
    /// <summary>The picture as a PNG file, or as a JPEG file if a quality is given.</summary>
    public static byte[] Encode(Picture picture, Resolution? resolution = null, int? jpegQuality = null)
    {
        using var image = picture.Outline is { } outline ? CutOut(picture, outline) : Wrapped(picture);
        if (resolution is var (across, down))
        {
            image.Metadata.HorizontalResolution = across;
            image.Metadata.VerticalResolution = down;
            image.Metadata.ResolutionUnits = PixelResolutionUnit.PixelsPerInch;
        }

        using var file = new MemoryStream();
        image.Save(
            file,
            jpegQuality is not null
                ? new JpegEncoder { Quality = jpegQuality }
                : new PngEncoder
                {
                    ColorType = ColourTypeOf(picture),
                    BitDepth = PngBitDepth.Bit8,
                    FilterMethod = PngFilterMethod.Up,
                    CompressionLevel = PngCompressionLevel.Level3,
                }
        );
        return file.ToArray();
    }

    private static Image<Rgba32> CutOut(Picture picture, Mask outline)
    {
        var image = new Image<Rgba32>(CommonFormats.Codecs, picture.Width, picture.Height);
        for (var pixel = 0; pixel < outline.Pixels.Length; pixel++)
        {
            var (x, y) = (pixel % picture.Width, pixel / picture.Width);
            image[x, y] = outline[x, y]
                ? new Rgba32(picture[x, y].Red, picture[x, y].Green, picture[x, y].Blue)
                : default;
        }

        return image;
    }

    private static Image Wrapped(Picture picture) =>
        picture.IsGrey
            ? Image.WrapMemory<L8>(CommonFormats.Codecs, picture.Bytes.AsMemory(), picture.Width, picture.Height)
            : Image.WrapMemory<Rgb24>(CommonFormats.Codecs, picture.Bytes.AsMemory(), picture.Width, picture.Height);

    private static PngColorType ColourTypeOf(Picture picture) =>
        picture switch
        {
            { Outline: not null } => PngColorType.RgbWithAlpha,
            { IsGrey: true } => PngColorType.Grayscale,
            _ => PngColorType.Rgb,
        };
}
