using static System.Buffers.Binary.BinaryPrimitives;

namespace IslandGA.Imaging.Reading;

/// <summary>Follows a file's structure to its end. ImageSharp would silently fill what is missing with black.</summary>
internal static class Wholeness
{
    public static int FramesOf(byte[] file, string format)
    {
        try
        {
            return format switch
            {
                "JPEG" => FramesOfJpeg(file),
                "GIF" => FramesOfGif(file),
                "BMP" => FramesOfBmp(file),
                _ => FramesOfWebp(file),
            };
        }
        catch (Exception error) when (error is IndexOutOfRangeException or ArgumentOutOfRangeException)
        {
            throw UnreadableException.CutShort;
        }
    }

    /// <summary>The segments are stepped over one by one, since a thumbnail inside one has an end of its own.</summary>
    private static int FramesOfJpeg(ReadOnlySpan<byte> file)
    {
        const byte Marker = 0xFF;
        const byte StartOfScan = 0xDA;
        const byte EndOfImage = 0xD9;
        var at = 2;
        while (file[at] != Marker || file[at + 1] != StartOfScan)
        {
            at += file[at] != Marker || file[at + 1] == Marker ? 1 : 2 + ReadUInt16BigEndian(file[(at + 2)..]);
        }

        return file[at..].IndexOf([Marker, EndOfImage]) >= 0 ? 1 : throw UnreadableException.CutShort;
    }

    private static int FramesOfGif(ReadOnlySpan<byte> file)
    {
        const byte Image = 0x2C;
        const byte Extension = 0x21;
        const byte Trailer = 0x3B;
        static int PaletteBytes(byte flags) => flags < 0x80 ? 0 : 6 << (flags & 7);
        var frames = 0;
        for (var at = 13 + PaletteBytes(file[10]); file[at] != Trailer; at++)
        {
            var pixels =
                file[at] == Image
                    ? ReadUInt16LittleEndian(file[(at + 5)..]) * (long)ReadUInt16LittleEndian(file[(at + 7)..])
                    : 0;
            frames += file[at] == Image ? 1 : 0;
            at += file[at] switch
            {
                Image => 11 + PaletteBytes(file[at + 9]),
                Extension => 2,
                _ => throw new InvalidDataException("A block is of no known kind."),
            };
            var (leastBits, codes) = (file[at - 1], new List<byte>());
            while (file[at] != 0)
            {
                codes.AddRange(file.Slice(at + 1, file[at]));
                at += 1 + file[at];
            }

            if (pixels > 0 && PixelsInGifCodes(codes, leastBits) < pixels)
            {
                throw UnreadableException.CutShort;
            }
        }

        return frames;
    }

    /// <summary>
    /// Each new code stands for one pixel more than the code before it did, so the lengths alone tell.
    /// </summary>
    private static long PixelsInGifCodes(List<byte> data, int leastBits)
    {
        const int MostCodes = 4096;
        var (clear, end) = (1 << leastBits, (1 << leastBits) + 1);
        var lengths = new int[MostCodes];
        lengths.AsSpan(0, clear).Fill(1);
        var (next, bits, last, pixels) = (end + 1, leastBits + 1, 0, 0L);
        var at = 0L;
        while (at + bits <= 8L * data.Count)
        {
            var first = (int)(at / 8);
            var window =
                data[first] | (data.ElementAtOrDefault(first + 1) << 8) | (data.ElementAtOrDefault(first + 2) << 16);
            var code = (window >> (int)(at % 8)) & ((1 << bits) - 1);
            at += bits;
            if (code == end || code > next)
            {
                break;
            }

            if (code == clear)
            {
                (next, bits, last) = (end + 1, leastBits + 1, 0);
                continue;
            }

            if (last > 0 && next < MostCodes)
            {
                lengths[next++] = last + 1;
                bits += next == 1 << bits && next < MostCodes ? 1 : 0;
            }

            pixels += last = lengths[code];
        }

        return pixels;
    }

    private static int FramesOfBmp(ReadOnlySpan<byte> file)
    {
        var isOs2 = ReadInt32LittleEndian(file[14..]) == 12;
        var (width, height, bits) = isOs2
            ? (ReadUInt16LittleEndian(file[18..]), ReadUInt16LittleEndian(file[20..]), file[24])
            : ((double)ReadInt32LittleEndian(file[18..]), (double)ReadInt32LittleEndian(file[22..]), file[28]);
        var isRunLength = !isOs2 && file[30] is 1 or 2;
        var data = isRunLength
            ? ReadUInt32LittleEndian(file[34..])
            : Math.Ceiling(width * bits / 32) * 4 * Math.Abs(height);
        return ReadUInt32LittleEndian(file[10..]) + data <= file.Length ? 1 : throw UnreadableException.CutShort;
    }

    private static int FramesOfWebp(ReadOnlySpan<byte> file)
    {
        if (8L + ReadUInt32LittleEndian(file[4..]) > file.Length)
        {
            throw UnreadableException.CutShort;
        }

        // The first chunk's own length shows a cut even if the file's has been mended.
        if (20L + ReadUInt32LittleEndian(file[16..]) > file.Length)
        {
            throw UnreadableException.CutShort;
        }

        var isAnimated = file[12..].StartsWith("VP8X"u8) && (file[20] & 2) != 0;
        return isAnimated ? throw new UnreadableException("is an animated WebP. Save its frames as PNG.") : 1;
    }
}
