namespace IslandGA.Core.Archive;

/// <summary>
/// The memory that all partitions of one process share. When it runs out, the largest partition forgets everything.
/// </summary>
/// <param name="onForgetting">Told how many bytes were dropped.</param>
public sealed class ArchiveBudget(long limit, Action<long>? onForgetting = null)
{
    private readonly List<Partition> _partitions = [];
    private readonly Lock _gate = new();
    private long _used;

    public long Used => Volatile.Read(ref _used);

    internal void Charge(long bytes) => Interlocked.Add(ref _used, bytes);

    internal void Enrol(Partition partition)
    {
        lock (_gate)
        {
            _partitions.Add(partition);
        }
    }

    internal void Release(Partition partition)
    {
        lock (_gate)
        {
            _partitions.Remove(partition);
        }
    }

    internal void Enforce()
    {
        while (Used > limit)
        {
            lock (_gate)
            {
                if (Used > limit && _partitions.MaxBy(partition => partition.Bytes) is { } largest)
                {
                    var bytes = largest.Bytes;
                    largest.Forget();
                    onForgetting?.Invoke(bytes);
                }
            }
        }
    }
}
