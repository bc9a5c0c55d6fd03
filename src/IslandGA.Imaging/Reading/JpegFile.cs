using BitMiracle.LibJpeg.Classic;
using IslandGA.Core;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// A JPEG file. ImageSharp decodes it if it can, being several times as fast. What it stumbles over, such as spare
/// bytes, goes to a port of libjpeg, which passes over anything but missing data. ImageSharp makes those up, so libjpeg
/// also skims every file.
/// </summary>
internal static class JpegFile
{
    public static bool Starts(byte[] file) => file is [0xFF, 0xD8, ..];

    public static (long Width, long Height) SizeOf(byte[] file)
    {
        file = WithHeight(file);
        try
        {
            var size = Image.Identify(CommonFormats.Codecs, file, out _);
            return (size.Width, size.Height);
        }
        catch (Exception error) when (error.MayBeOfFile())
        {
            var decoder = Opened(file);
            return (decoder.Image_width, decoder.Image_height);
        }
    }

    /// <exception cref="UnreadableException">Its data end before its pixels do, whatever follows them.</exception>
    public static void CheckWhole(byte[] file)
    {
        const int OnePixelForBlock = 8;
        Wholeness.FramesOf(file, "JPEG");
        if (IsArithmetic(file))
        {
            return;
        }

        var decoder = Opened(WithHeight(file));
        decoder.Scale_denom = OnePixelForBlock;
        _ = RowsOf(decoder).Count();

        // A progressive file may also stop between two passes.
        if (decoder.Coef_bits?.Any(component => component.Any(lacking => lacking != 0)) is true)
        {
            throw UnreadableException.CutShort;
        }
    }

    public static Image<Rgba32> Load(byte[] file)
    {
        file = WithHeight(file);
        CheckWhole(file);
        try
        {
            // Some scanners write more rows than they declare. The decoder then takes the spare data for markers, whose
            // lengths lead past the end of the file, so it is given room to run out in.
            return Image.Load<Rgba32>(CommonFormats.Codecs, [.. file, .. new byte[ushort.MaxValue], 0xFF, 0xD9]);
        }
        catch (Exception error) when (error.MayBeOfFile())
        {
            return LoadLeniently(file);
        }
    }

    private static jpeg_decompress_struct Opened(byte[] file)
    {
        var decoder = new jpeg_decompress_struct(new StrictAboutData());
        decoder.jpeg_stdio_src(new MemoryStream(file));
        decoder.jpeg_save_markers((int)JPEG_MARKER.APP1, ushort.MaxValue);
        decoder.jpeg_read_header(require_image: true);
        return decoder;
    }

    private static Image<Rgba32> LoadLeniently(byte[] file)
    {
        var decoder = Opened(file);
        var (width, channels) = (decoder.Image_width, decoder.Num_components);
        var image = new Image<Rgba32>(CommonFormats.Codecs, width, decoder.Image_height);
        var rows = IsArithmetic(file) ? ArithmeticJpeg.Decode(file).Chunk(width * channels) : RowsOf(decoder);
        foreach (var (y, row) in rows.Index())
        {
            for (var x = 0; x < width; x++)
            {
                image[x, y] = ColourOf(row.AsSpan(x * channels, channels));
            }
        }

        var metadata = image.Metadata;
        (metadata.HorizontalResolution, metadata.VerticalResolution) = (decoder.X_density, decoder.Y_density);
        metadata.ResolutionUnits = (SixLabors.ImageSharp.Metadata.PixelResolutionUnit)decoder.Density_unit;
        var exif = decoder.Marker_list.FirstOrDefault(marker => marker.Data.AsSpan().StartsWith("Exif\0\0"u8));
        metadata.ExifProfile = exif is null ? null : new(exif.Data["Exif\0\0"u8.Length..]);
        return image;
    }

    /// <summary>Where the segment that describes the frame starts.</summary>
    private static int FrameIn(ReadOnlySpan<byte> file)
    {
        var rest = file[2..];
        while (rest is [0xFF, not (>= 0xC0 and <= 0xC2 or 0xC9 or 0xCA) and var marker, var high, var low, ..])
        {
            rest = rest[Math.Min(marker == 0xFF ? 1 : 2 + (high << 8) + low, rest.Length)..];
        }

        return file.Length - rest.Length;
    }

    private static bool IsArithmetic(ReadOnlySpan<byte> file) => file[FrameIn(file)..] is [0xFF, 0xC9 or 0xCA, ..];

    /// <summary>
    /// A sheet-fed scanner knows the height only at the end, and may state it there. Neither decoder looks for that, so
    /// it is moved to the frame.
    /// </summary>
    private static byte[] WithHeight(byte[] file)
    {
        const int HeightAt = 5;
        ReadOnlySpan<byte> statement = [0xFF, 0xDC, 0, 4];
        var frame = FrameIn(file);
        var late = frame + file.AsSpan(frame).IndexOf(statement);
        if (file.AsSpan(frame) is not [0xFF, _, _, _, _, 0, 0, ..] || late < frame)
        {
            return file;
        }

        var (height, rest) = (late + statement.Length, late + statement.Length + 2);
        return
        [
            .. file[..(frame + HeightAt)],
            .. file[height..rest],
            .. file[(frame + HeightAt + 2)..late],
            .. file[rest..],
        ];
    }

    private static IEnumerable<byte[]> RowsOf(jpeg_decompress_struct decoder)
    {
        decoder.jpeg_start_decompress();
        byte[][] rows = [new byte[decoder.Output_width * decoder.Output_components]];
        for (var y = 0; y < decoder.Output_height; y++)
        {
            decoder.jpeg_read_scanlines(rows, 1);
            yield return rows[0];
        }
    }

    /// <summary>Four inks are stored inverted, as Adobe does.</summary>
    private static Rgba32 ColourOf(ReadOnlySpan<byte> samples) =>
        samples switch
        {
            [var red, var green, var blue] => new Rgba32(red, green, blue),
            [var red, var green, var blue, var light] => new Rgba32(
                (byte)(red * light / 255),
                (byte)(green * light / 255),
                (byte)(blue * light / 255)
            ),
            _ => new Rgba32(samples[0], samples[0], samples[0]),
        };

    /// <summary>libjpeg only warns where it makes up pixels.</summary>
    private sealed class StrictAboutData : jpeg_error_mgr
    {
        /// <summary>Only the formatting of a message is told its code.</summary>
        public override void emit_message(int msg_level) => format_message();

        public override void output_message() { }

        protected override string GetMessageText(int code) =>
            (J_MESSAGE_CODE)code switch
            {
                J_MESSAGE_CODE.JWRN_HIT_MARKER or J_MESSAGE_CODE.JWRN_JPEG_EOF => throw UnreadableException.CutShort,
                J_MESSAGE_CODE.JWRN_HUFF_BAD_CODE or J_MESSAGE_CODE.JWRN_MUST_RESYNC => throw new InvalidDataException(
                    "Its data is corrupt."
                ),
                _ => $"JPEG message {code}",
            };
    }
}
