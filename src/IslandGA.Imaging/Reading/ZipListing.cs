using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// The files in a zip file. They are unpacked into memory, and no further than their declared length.
/// </summary>
internal sealed class ZipListing : IDisposable
{
    private const int FirstRoom = 1 << 20;

    private readonly ZipArchive _archive;
    private readonly string _path;
    private readonly Lock _gate = new();

    public ZipListing(string path)
    {
        (_path, _archive) = (path, ZipFile.OpenRead(path));
        if (_archive.Entries.Any(entry => entry.FullName.Contains('\uFFFD')))
        {
            // Names that are not UTF-8 are in the format's own code page.
            _archive.Dispose();
            _archive = ZipFile.Open(path, ZipArchiveMode.Read, CodePagesEncodingProvider.Instance.GetEncoding(437));
        }
    }

    public IEnumerable<Entry> Entries
    {
        get
        {
            var trueNames = ZipNames.Read(_path);
            Entry EntryOf(ZipArchiveEntry entry, int index)
            {
                var name = (trueNames.ElementAtOrDefault(index) ?? entry.FullName).Replace('\\', '/');
                var length = entry.Length >= 0 ? entry.Length : long.MaxValue;
                return new Entry(name, $"{name} in {_path}", length, () => Unpacked(entry));
            }

            return _archive.Entries.Select(EntryOf).Where(entry => !entry.Name.EndsWith('/'));
        }
    }

    public void Dispose() => _archive.Dispose();

    /// <summary>A damaged listing may declare any length, so the room grows only as the data fill it.</summary>
    private static byte[] FirstBytesOf(Stream stream, long length)
    {
        byte[] bytes = [];
        while (bytes.Length < length)
        {
            var filled = bytes.Length;
            Array.Resize(ref bytes, (int)Math.Min(length, Math.Max(FirstRoom, 4L * filled)));
            stream.ReadExactly(bytes.AsSpan(filled));
        }

        return bytes;
    }

    private byte[] Unpacked(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new InvalidDataException("It needs a password. Unpack the zip file first.");
        }

        byte[] bytes;
        lock (_gate)
        {
            using var stream = entry.Open();
            bytes = FirstBytesOf(stream, entry.Length);
        }

        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new InvalidDataException("It fails its checksum.");
    }
}
