using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Reading;

/// <summary>PNG, JPEG, BMP, GIF and WebP, through ImageSharp.</summary>
internal sealed class CommonFormats : IImageFormat
{
    /// <summary>Only the decoders that we need, to keep the others away from untrusted files.</summary>
    public static readonly Configuration Codecs = new(
        new PngConfigurationModule(),
        new JpegConfigurationModule(),
        new BmpConfigurationModule(),
        new GifConfigurationModule(),
        new WebpConfigurationModule()
    );

    public IEnumerable<(long Width, long Height)> Measure(byte[] file)
    {
        if (PngFile.Starts(file))
        {
            var png = new PngFile(file);
            return [(png.Width, png.Height)];
        }

        if (JpegFile.Starts(file))
        {
            Wholeness.FramesOf(file, "JPEG");
            return [JpegFile.SizeOf(file)];
        }

        var format = Image.DetectFormat(Codecs, file)
            ?? throw new UnreadableException("is not a PNG, JPEG, TIFF, BMP, GIF or WebP image.");
        var frames = Wholeness.FramesOf(file, format.Name);
        var size = Image.Identify(Codecs, file, out _);
        return Enumerable.Repeat(((long)size.Width, (long)size.Height), frames);
    }

    public IEnumerable<Frame> Decode(byte[] file)
    {
        var png = PngFile.Starts(file) ? new PngFile(file) : null;
        using var image = png?.Load() ?? Load(file);
        var orientation = image.Metadata.ExifProfile?.GetValue(ExifTag.Orientation)?.Value ?? 1;
        var inches = image.Metadata.ResolutionUnits switch
        {
            PixelResolutionUnit.PixelsPerInch => 1,
            PixelResolutionUnit.PixelsPerCentimeter => 2.54,
            PixelResolutionUnit.PixelsPerMeter => 0.0254,
            _ => 0,
        };
        var resolution = Resolution.IfPlausible(
            inches * image.Metadata.HorizontalResolution,
            inches * image.Metadata.VerticalResolution
        );
        for (var index = 0; index < image.Frames.Count; index++)
        {
            using var copy = image.Frames.Count == 1 ? null : image.Frames.CloneFrame(index);
            yield return Flattening.FrameOf(copy ?? image, orientation, resolution) with
            {
                Note = png?.Note,
            };
        }
    }

    private static Image<Rgba32> Load(byte[] file) =>
        JpegFile.Starts(file) ? JpegFile.Load(file) : Image.Load<Rgba32>(Codecs, file);
}
