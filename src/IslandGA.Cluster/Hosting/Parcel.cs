namespace IslandGA.Cluster.Hosting;

/// <summary>
/// A job's input on its way to the nodes: a stream that is kept in chunks. So no array has to hold it all, and none is
/// large enough to make the collector go through the whole heap.
/// </summary>
internal sealed class Parcel : Stream
{
    public const int ChunkBytes = 64_000;

    private readonly List<byte[]> _chunks;
    private long _length;

    /// <param name="chunks">All but the last are full.</param>
    public Parcel(IEnumerable<byte[]> chunks)
    {
        _chunks = [.. chunks];
        _length = _chunks.Sum(chunk => (long)chunk.Length);
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => _length;

    public override long Position { get; set; }

    public static Parcel Of(Action<BinaryWriter> write)
    {
        var parcel = new Parcel([]);
        using var writer = new BinaryWriter(parcel, System.Text.Encoding.UTF8, leaveOpen: true);
        write(writer);
        return parcel;
    }

    /// <summary>At least one, each for a message.</summary>
    public static byte[][] PartsOf(byte[] bytes) => [.. bytes.Chunk(ChunkBytes).DefaultIfEmpty([])];

    /// <summary>Null if there is no such chunk.</summary>
    public byte[]? Chunk(int index)
    {
        var chunk = _chunks.ElementAtOrDefault(index);
        var isLast = index == _chunks.Count - 1;
        return isLast ? chunk?[..(int)(_length - ((long)index * ChunkBytes))] : chunk;
    }

    public override int Read(Span<byte> buffer)
    {
        var (chunk, start) = Math.DivRem(Position, ChunkBytes);
        var count = (int)Math.Min(Math.Min(buffer.Length, ChunkBytes - start), _length - Position);
        if (count > 0)
        {
            _chunks[(int)chunk].AsSpan((int)start, count).CopyTo(buffer);
            Position += count;
        }

        return Math.Max(count, 0);
    }

    /// <summary>Always at the end.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var start = (int)(_length % ChunkBytes);
            if (start == 0)
            {
                _chunks.Add(new byte[ChunkBytes]);
            }

            var count = Math.Min(buffer.Length, ChunkBytes - start);
            buffer[..count].CopyTo(_chunks[^1].AsSpan(start));
            buffer = buffer[count..];
            _length += count;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
