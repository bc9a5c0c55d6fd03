using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Hosting;

/// <summary>
/// A parcel arriving in chunks. Only a few are asked for at a time, so heartbeats never queue behind it.
/// </summary>
internal sealed class Download(long length)
{
    private const int Window = 32;

    private readonly Dictionary<int, byte[]> _chunks = [];
    private readonly long _count = (length + Parcel.ChunkBytes - 1) / Parcel.ChunkBytes;
    private int _asked;
    private int _arrivedAtLastLook = -1;

    public bool IsComplete => _chunks.Count == _count;

    public Parcel Parcel => new(_chunks.OrderBy(chunk => chunk.Key).Select(chunk => chunk.Value));

    /// <summary>The chunks to ask for again: those that have not come, if none has since the last call.</summary>
    public int[] Overdue()
    {
        var hasStalled = _chunks.Count == _arrivedAtLastLook;
        _arrivedAtLastLook = _chunks.Count;
        return hasStalled ? [.. Enumerable.Range(0, _asked).Where(index => !_chunks.ContainsKey(index))] : [];
    }

    /// <summary>Half a window at a time, which saves most of the requests.</summary>
    public int[] NextRequests()
    {
        if (_asked - _chunks.Count > Window / 2)
        {
            return [];
        }

        var first = _asked;
        _asked = (int)Math.Min(_chunks.Count + Window, _count);
        return [.. Enumerable.Range(first, _asked - first)];
    }

    public void Add(Chunk chunk)
    {
        var expected = Math.Min(Parcel.ChunkBytes, length - ((long)chunk.Index * Parcel.ChunkBytes));
        if (chunk.Index >= 0 && chunk.Index < _asked && chunk.Bytes.Length == expected)
        {
            _chunks[chunk.Index] = chunk.Bytes;
        }
    }
}
