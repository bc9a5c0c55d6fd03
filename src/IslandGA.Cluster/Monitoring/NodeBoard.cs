using System.Collections.Concurrent;
using Akka.Actor;
using IslandGA.Core.Archive;

namespace IslandGA.Cluster.Monitoring;

/// <summary>What the actors of one process last said of themselves, for <c>status</c> and the metrics.</summary>
internal sealed class NodeBoard(ArchiveBudget budget)
{
    /// <summary>A driver calls twice a second, and is no longer listed after this long without.</summary>
    private const int DriverMilliseconds = 3000;

    private readonly ConcurrentDictionary<string, long> _lastCalls = new();

    public long ArchiveBytes => budget.Used;

    public ConcurrentDictionary<IActorRef, IslandStatus> Islands { get; } = new();

    public ConcurrentDictionary<IActorRef, PartitionStatus> Partitions { get; } = new();

    public ConcurrentDictionary<string, JobProgress> Progress { get; } = new();

    public IEnumerable<string> Drivers => _lastCalls.Where(call => !IsPast(call.Value)).Select(call => call.Key);

    /// <param name="progress">Null while the job has nothing to do here.</param>
    public void NoteProgress(string job, JobProgress? progress)
    {
        if (progress is null)
        {
            Progress.TryRemove(job, out _);
            return;
        }

        Progress[job] = progress;
    }

    public void NoteDriver(string name)
    {
        _lastCalls.Where(call => IsPast(call.Value)).ToList().ForEach(call => _lastCalls.TryRemove(call));
        _lastCalls[name] = Environment.TickCount64;
    }

    private static bool IsPast(long lastCall) => Environment.TickCount64 - lastCall > DriverMilliseconds;
}
