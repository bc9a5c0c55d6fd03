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
        var shares = outline.Shares();
        for (var pixel = 0; pixel < shares.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, picture.Width);
            var (red, green, blue) = picture[x, y];
            image[x, y] = shares[pixel] > 0 ? new Rgba32(red, green, blue, shares[pixel]) : default;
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
