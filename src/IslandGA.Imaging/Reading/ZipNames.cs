using System.IO.Hashing;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// Many zip programs write a name in a local code page and the true one in an extra field, which .NET passes over.
/// </summary>
internal static class ZipNames
{
    private const int UnicodePath = 0x7075;
    private const int HeaderBytes = 46;

    /// <summary>
    /// The record that ends the directory lies within so many of the last bytes: it may carry a comment.
    /// </summary>
    private const int Tail = ushort.MaxValue + 100;

    /// <summary>For each entry in order, the name in that field; null if it has none that is valid.</summary>
    public static List<string?> Read(string path)
    {
        var names = new List<string?>();
        var rest = DirectoryOf(path).AsSpan();
        while (rest.Length >= HeaderBytes && rest.StartsWith("PK\u0001\u0002"u8))
        {
            var nameEnd = HeaderBytes + ReadUInt16LittleEndian(rest[28..]);
            var fieldsEnd = nameEnd + ReadUInt16LittleEndian(rest[30..]);
            var end = fieldsEnd + ReadUInt16LittleEndian(rest[32..]);
            if (end > rest.Length)
            {
                break;
            }

            names.Add(NameIn(rest[nameEnd..fieldsEnd], Crc32.HashToUInt32(rest[HeaderBytes..nameEnd])));
            rest = rest[end..];
        }

        return names;
    }

    private static byte[] DirectoryOf(string path)
    {
        using var file = File.OpenHandle(path);
        var length = RandomAccess.GetLength(file);
        var tail = new byte[Math.Min(length, Tail)];
        RandomAccess.Read(file, tail, length - tail.Length);
        var (record, size) = EndRecordIn(tail);
        var end = length - tail.Length + record;
        var directory = new byte[size >= 0 && size <= Math.Min(end, Array.MaxLength) ? size : 0];
        RandomAccess.Read(file, directory, end - directory.Length);
        return directory;
    }

    /// <summary>
    /// Where the record after the directory starts, and the directory's size. That of Zip64 comes first.
    /// </summary>
    private static (int Start, long Size) EndRecordIn(byte[] tail)
    {
        const int SizeInLarge = 40;
        const int SizeInSmall = 12;
        var (large, small) = (tail.LastIndexOf("PK\u0006\u0006"u8), tail.LastIndexOf("PK\u0005\u0006"u8));
        if (large >= 0 && large + SizeInLarge + sizeof(long) <= small)
        {
            return (large, ReadInt64LittleEndian(tail.AsSpan(large + SizeInLarge)));
        }

        var isWhole = small >= 0 && small + SizeInSmall + sizeof(uint) <= tail.Length;
        return isWhole ? (small, ReadUInt32LittleEndian(tail.AsSpan(small + SizeInSmall))) : (0, 0);
    }

    /// <param name="checksum">Of the plain name. If the field has another, the entry was renamed since.</param>
    private static string? NameIn(ReadOnlySpan<byte> fields, uint checksum)
    {
        while (fields.Length >= 4 && 4 + ReadUInt16LittleEndian(fields[2..]) is var end && end <= fields.Length)
        {
            // A kind, a length, a version and the checksum come before the name.
            var isName = ReadUInt16LittleEndian(fields) == UnicodePath && end > 9;
            if (isName && ReadUInt32LittleEndian(fields[5..]) == checksum)
            {
                return Encoding.UTF8.GetString(fields[9..end]);
            }

            fields = fields[end..];
        }

        return null;
    }
}
