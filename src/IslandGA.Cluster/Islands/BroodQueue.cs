using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;

namespace IslandGA.Cluster.Islands;

/// <summary>
/// The broods that an island has bred and not yet settled. The archive screens them one after the other.
/// </summary>
/// <param name="archive">Null if there is none.</param>
internal sealed class BroodQueue(ArchiveClient? archive)
{
    private readonly Queue<(Brood Brood, Task<Screening> Screening)> _broods = new();
    private Task<Screening> _latest = Task.FromResult(default(Screening));

    public int Count => _broods.Count;

    /// <summary>It ends when the oldest can be taken.</summary>
    public Task OldestScreening => _broods.Peek().Screening;

    public void Add(Brood brood, bool isScreened)
    {
        if (archive is not null && isScreened)
        {
            _latest = _latest.ContinueWith(_ => archive.ScreenAsync(brood), TaskScheduler.Default).Unwrap();
        }

        _broods.Enqueue((brood, _latest));
    }

    /// <summary>A fault of its screening is thrown here.</summary>
    public (Brood Brood, Screening Screening) TakeOldest()
    {
        var (brood, screening) = _broods.Dequeue();
        return (brood, screening.GetAwaiter().GetResult());
    }

    public void Clear() => _broods.Clear();
}
