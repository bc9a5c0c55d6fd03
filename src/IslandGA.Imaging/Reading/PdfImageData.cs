using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using IslandGA.Core.Sharing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace IslandGA.Imaging.Reading;

/// <summary>Checks that the data of an image in a PDF reach as far as its pixels.</summary>
/// <param name="bytes">That it has when it is unpacked.</param>
/// <param name="isPlainFax">Whether any fax coding is that of group 4, as a TIFF has it.</param>
internal sealed class PdfImageData(long columns, long rows, long bytes, bool isPlainFax)
{
    public void CheckWhole(byte[] data, ReadOnlySpan<string> filters)
    {
        switch (filters)
        {
            case []:
                Require(data.Length >= bytes);
                break;
            case ["FlateDecode"]:
                Require(Inflate(data, Stream.Null, bytes) >= bytes);
                break;
            case ["FlateDecode", .. var further]:
                var inflated = new MemoryStream();
                Inflate(data, inflated, InputLimits.BytesOfFile);
                CheckWhole(inflated.ToArray(), further);
                break;
            case ["DCTDecode"]:
                JpegFile.CheckWhole(data);
                break;
            case ["JPXDecode"]:
                Require(ReachesItsEnd(data));
                break;
            case ["CCITTFaxDecode"] when isPlainFax:
                _ = new TiffFormat().Decode(AsTiff(data)).Single();
                break;
        }
    }

    private static void Require(bool isWhole)
    {
        if (!isWhole)
        {
            throw UnreadableException.CutShort;
        }
    }

    /// <summary>A little more than is expected is asked for, since the checksum is only tried at the end.</summary>
    private static long Inflate(byte[] data, Stream target, long expected)
    {
        using var source = new ZLibStream(new MemoryStream(data), CompressionMode.Decompress);
        var (buffer, total) = (new byte[1 << 16], 0L);
        while (total <= expected && source.Read(buffer) is > 0 and var read)
        {
            target.Write(buffer, 0, read);
            total += read;
        }

        return total;
    }

    /// <summary>
    /// The headers and the tiles of JPEG 2000 state their lengths, which must lead to its last marker.
    /// </summary>
    private static bool ReachesItsEnd(ReadOnlySpan<byte> file)
    {
        const byte StartOfTile = 0x90;
        const byte End = 0xD9;
        var rest = file[(file.IndexOf<byte>([0xFF, 0x4F, 0xFF, 0x51]) + 2)..];
        while (rest is [0xFF, not End and var marker, _, _, _, _, _, _, _, _, ..])
        {
            var length = marker == StartOfTile ? ReadUInt32BigEndian(rest[6..]) : 2L + ReadUInt16BigEndian(rest[2..]);
            if (length == 0)
            {
                // The last tile need not say how long it is.
                return rest.IndexOf<byte>([0xFF, End]) >= 0;
            }

            rest = rest[(int)Math.Min(length, rest.Length)..];
        }

        return rest is [0xFF, End, ..];
    }

    /// <summary>With one strip, which follows the one directory.</summary>
    private byte[] AsTiff(byte[] fax)
    {
        const short Long = 4;
        const int Start = 128;
        (TiffTag Tag, long Value)[] fields =
        [
            (TiffTag.IMAGEWIDTH, columns),
            (TiffTag.IMAGELENGTH, rows),
            (TiffTag.COMPRESSION, (long)Compression.CCITTFAX4),
            (TiffTag.PHOTOMETRIC, (long)Photometric.MINISWHITE),
            (TiffTag.STRIPOFFSETS, Start),
            (TiffTag.ROWSPERSTRIP, rows),
            (TiffTag.STRIPBYTECOUNTS, fax.Length),
        ];
        return Flat.Written(writer =>
        {
            writer.Write("II*\0\b\0\0\0"u8);
            writer.Write((short)fields.Length);
            foreach (var (tag, value) in fields)
            {
                writer.Write((short)tag);
                writer.Write(Long);
                writer.Write(1);
                writer.Write((int)value);
            }

            writer.Write(new byte[Start - writer.BaseStream.Position]);
            writer.Write(fax);
        });
    }
}
