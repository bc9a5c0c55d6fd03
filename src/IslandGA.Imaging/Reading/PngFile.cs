using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using IslandGA.Core.Sharing;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using static System.Buffers.Binary.BinaryPrimitives;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// A PNG file whose checksums are right. ImageSharp is only ever shown a plain copy: it hangs on narrow interlaced
/// images, stumbles over tiny data chunks, and fills missing rows with black.
/// </summary>
internal sealed class PngFile
{
    private const int SignatureBytes = 8;

    /// <summary>Round a chunk's data: its length and its kind before, and a checksum after.</summary>
    private const int FrameBytes = 12;

    /// <summary>Deflate packs no more bytes into one. A header that promises more gets no memory.</summary>
    private const int MostDeflation = 1032;

    /// <summary>Places in the header.</summary>
    private const int BitDepthAt = 8;
    private const int ColourTypeAt = 9;
    private const int InterlaceAt = 12;

    /// <summary>Each pass of an interlaced image is a plain image of every so-manyth pixel.</summary>
    private static readonly (int Left, int Top, int StepX, int StepY)[] Passes =
    [
        (0, 0, 8, 8),
        (4, 0, 8, 8),
        (0, 4, 4, 8),
        (2, 0, 4, 4),
        (0, 2, 2, 4),
        (1, 0, 2, 2),
        (0, 1, 1, 2),
    ];

    private readonly ILookup<string, ArraySegment<byte>> _chunks;
    private readonly byte[] _header;

    public PngFile(byte[] file)
    {
        var chunks = new List<(string Kind, ArraySegment<byte> Data)>();
        var rest = new ArraySegment<byte>(file)[SignatureBytes..];
        while (chunks is not [.., ("IEND", _)])
        {
            chunks.Add(FirstChunkOf(rest));
            rest = rest[(FrameBytes + chunks[^1].Data.Count)..];
        }

        _chunks = chunks.ToLookup(chunk => chunk.Kind, chunk => chunk.Data);
        _header = [.. _chunks["IHDR"].Single()];
    }

    public int Width => ReadInt32BigEndian(_header);

    public int Height => ReadInt32BigEndian(_header.AsSpan(4));

    /// <summary>The filtered rows, compressed.</summary>
    public byte[] Data => Flat.Joined(_chunks["IDAT"]);

    public bool IsGrey => _header[ColourTypeAt] == 0;

    /// <summary>What <see cref="WithNote"/> has added, if anything.</summary>
    public string? Note =>
        _chunks["tEXt"]
            .Where(text => text.AsSpan().StartsWith(NoteKeyword))
            .Select(text => Encoding.Latin1.GetString(text[NoteKeyword.Length..]))
            .FirstOrDefault();

    private static ReadOnlySpan<byte> NoteKeyword => "IslandGA\0"u8;

    /// <param name="png">As <c>PictureWriter</c> makes it.</param>
    /// <param name="note">In ASCII.</param>
    public static byte[] WithNote(byte[] png, string note) =>
        [
            .. png[..^FrameBytes],
            .. Chunk("tEXt", [.. NoteKeyword, .. Encoding.ASCII.GetBytes(note)]),
            .. png[^FrameBytes..],
        ];

    /// <param name="others">The chunks that come between the header and the rows.</param>
    /// <param name="rows">Filtered and compressed.</param>
    public static byte[] Assembled(byte[] header, IEnumerable<byte[]> others, MemoryStream rows) =>
        Flat.Joined(
            (ArraySegment<byte>[])
                [
                    new([0x89, .. "PNG\r\n\u001A\n"u8]),
                    Chunk("IHDR", header),
                    .. others,
                    Chunk("IDAT", rows.GetBuffer().AsSpan(0, (int)rows.Length)),
                    Chunk("IEND", []),
                ]
        );

    public static bool Starts(byte[] file) => file is [0x89, (byte)'P', (byte)'N', (byte)'G', _, _, _, _, ..];

    public Image<Rgba32> Load()
    {
        var data = Data;
        if (Height * BytesOfRow(Width) > (long)data.Length * MostDeflation)
        {
            throw UnreadableException.CutShort;
        }

        using var rows = new ZLibStream(new MemoryStream(data), CompressionMode.Decompress);
        if (_header[InterlaceAt] == 0)
        {
            return LoadPlain(rows, Width, Height);
        }

        var image = new Image<Rgba32>(CommonFormats.Codecs, Width, Height);
        foreach (var (left, top, stepX, stepY) in Passes.Where(pass => pass.Left < Width && pass.Top < Height))
        {
            using var pass = LoadPlain(rows, ((Width - left - 1) / stepX) + 1, ((Height - top - 1) / stepY) + 1);
            var (to, from) = (image.Metadata, pass.Metadata);
            to.ExifProfile = from.ExifProfile;
            to.ResolutionUnits = from.ResolutionUnits;
            to.HorizontalResolution = from.HorizontalResolution;
            to.VerticalResolution = from.VerticalResolution;
            for (var pixel = 0; pixel < pass.Width * pass.Height; pixel++)
            {
                var (y, x) = Math.DivRem(pixel, pass.Width);
                image[left + (x * stepX), top + (y * stepY)] = pass[x, y];
            }
        }

        return image;
    }

    private static (string Kind, ArraySegment<byte> Data) FirstChunkOf(ArraySegment<byte> rest)
    {
        if (rest.Count < FrameBytes || ReadUInt32BigEndian(rest) > rest.Count - FrameBytes)
        {
            throw UnreadableException.CutShort;
        }

        var length = ReadInt32BigEndian(rest);
        var kind = Encoding.Latin1.GetString(rest[4..8]);
        var isSound = ReadUInt32BigEndian(rest[(8 + length)..]) == Crc32.HashToUInt32(rest.Slice(4, 4 + length));
        var isDispensable = kind is "tEXt" or "iTXt" or "zTXt" or "iCCP";
        return isSound || isDispensable
            ? (isSound ? kind : "", rest.Slice(8, length))
            : throw new UnreadableException("is damaged: it fails its checksum.");
    }

    public static byte[] Chunk(string kind, ReadOnlySpan<byte> data)
    {
        var chunk = new byte[FrameBytes + data.Length];
        WriteInt32BigEndian(chunk, data.Length);
        Encoding.Latin1.GetBytes(kind, chunk.AsSpan(4));
        data.CopyTo(chunk.AsSpan(8));
        WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }

    private long BytesOfRow(int width)
    {
        var samples = _header[ColourTypeAt] switch
        {
            2 => 3,
            4 => 2,
            6 => 4,
            _ => 1,
        };
        return (((long)width * samples * _header[BitDepthAt]) + 7) / 8;
    }

    private Image<Rgba32> LoadPlain(Stream rows, int width, int height)
    {
        var filtered = new byte[height * (1 + BytesOfRow(width))];
        rows.ReadExactly(filtered);
        using var stored = new MemoryStream(filtered.Length + (filtered.Length / 100));
        using (var packer = new ZLibStream(stored, CompressionLevel.NoCompression, leaveOpen: true))
        {
            packer.Write(filtered);
        }

        byte[] header = [.. _header[..InterlaceAt], 0];
        WriteInt32BigEndian(header, width);
        WriteInt32BigEndian(header.AsSpan(4), height);
        string[] wanted = ["PLTE", "tRNS", "pHYs", "eXIf"];
        var others = wanted.Where(_chunks.Contains).Select(kind => Chunk(kind, _chunks[kind].First()));
        return Image.Load<Rgba32>(CommonFormats.Codecs, Assembled(header, others, stored));
    }
}
