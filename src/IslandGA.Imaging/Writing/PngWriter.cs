using System.IO.Compression;
using System.Numerics.Tensors;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Reading;
using static System.Buffers.Binary.BinaryPrimitives;

namespace IslandGA.Imaging.Writing;

/// <summary>
/// Writes PNG files with the runtime's compressor, which is several times as fast as ImageSharp's.
/// </summary>
internal static class PngWriter
{
    private const double MetresOfInch = 0.0254;

    /// <summary>What a file says if nothing is known.</summary>
    private static readonly Resolution Unknown = new(96, 96);

    /// <summary>The grain of scanned paper never repeats itself, so looking for more than runs gains little.</summary>
    private static readonly ZLibCompressionOptions Packing = new()
    {
        CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding,
    };

    public static byte[] Encode(Picture picture, Resolution? resolution)
    {
        const byte Grey = 0;
        const byte Colours = 2;
        const byte ColoursAndAlpha = 6;
        var (colourType, samples) = picture switch
        {
            { Outline: { } outline } => (ColoursAndAlpha, CutOut(picture, outline)),
            { IsGrey: true } => (Grey, picture.Bytes),
            _ => (Colours, picture.Bytes),
        };
        byte[] header = [.. BytesOf(picture.Width), .. BytesOf(picture.Height), 8, colourType, 0, 0, 0];
        byte[] InMetre(double dpi) => BytesOf((int)Math.Round(dpi / MetresOfInch));

        var (across, down) = resolution ?? Unknown;
        using var rows = Packed(samples, picture.Height);
        return PngFile.Assembled(header, [PngFile.Chunk("pHYs", [.. InMetre(across), .. InMetre(down), 1])], rows);
    }

    /// <summary>The inverse, for a picture without an outline. It is far quicker than the reader of any file.</summary>
    public static Picture Decode(byte[] written)
    {
        var png = new PngFile(written);
        var picture = new Picture(png.Width, png.Height, png.IsGrey);
        using var rows = new ZLibStream(new MemoryStream(png.Data), CompressionMode.Decompress);
        var length = picture.Bytes.Length / png.Height;
        var (line, above) = (new byte[1 + length], new byte[length].AsMemory());
        for (var y = 0; y < png.Height; y++)
        {
            var row = picture.Bytes.AsMemory(y * length, length);
            rows.ReadExactly(line);
            TensorPrimitives.Add<byte>(line.AsSpan(1), above.Span, row.Span);
            above = row;
        }

        return picture;
    }

    private static byte[] BytesOf(int number)
    {
        var bytes = new byte[sizeof(int)];
        WriteInt32BigEndian(bytes, number);
        return bytes;
    }

    /// <summary>Each row as its difference from the one above.</summary>
    private static MemoryStream Packed(byte[] samples, int rows)
    {
        const byte FromAbove = 2;
        var (packed, length) = (new MemoryStream(), samples.Length / rows);
        using var packer = new BufferedStream(new ZLibStream(packed, Packing, leaveOpen: true), 1 << 16);
        var (line, above) = (new byte[1 + length], new byte[length].AsMemory());
        line[0] = FromAbove;
        for (var y = 0; y < rows; y++)
        {
            var row = samples.AsMemory(y * length, length);
            TensorPrimitives.Subtract<byte>(row.Span, above.Span, line.AsSpan(1));
            packer.Write(line);
            above = row;
        }

        return packed;
    }

    private static byte[] CutOut(Picture picture, Mask outline)
    {
        var shares = outline.Shares();
        var samples = new byte[4 * shares.Length];
        for (var pixel = 0; pixel < shares.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, picture.Width);
            var sample = samples.AsSpan(4 * pixel);
            (sample[0], sample[1], sample[2]) = shares[pixel] > 0 ? picture[x, y] : default;
            sample[3] = shares[pixel];
        }

        return samples;
    }
}
