using System.Collections.Concurrent;
using IslandGA.Cluster.Monitoring;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Logging;
using IslandGA.Core.Puzzles;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Hosting;

/// <summary>What the actors of one process share.</summary>
internal sealed class NodeServices
{
    private const int MillisecondsBetweenWarnings = 10_000;

    private const long WorthFreeing = 64L << 20;

    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(10);

    private int _jobs;
    private long _forgottenBytes;
    private long _nextWarning;

    public NodeServices(string name, int cores, long archiveMemory, ILogger log)
    {
        (Name, Cores, Log) = (name, cores, log);
        Budget = new ArchiveBudget(archiveMemory, NoteForgetting);
        Board = new NodeBoard(Budget);
    }

    public string Name { get; }

    public int Cores { get; }

    public ILogger Log { get; }

    public ArchiveBudget Budget { get; }

    public NodeBoard Board { get; }

    /// <summary>For each job that bounds: partitions have no cost table of their own.</summary>
    public ConcurrentDictionary<string, LowerBound> Bounds { get; } = new();

    /// <summary>For each job whose driver is this process.</summary>
    public ConcurrentDictionary<string, IPuzzle> Puzzles { get; } = new();

    public bool IsClustered { get; init; }

    /// <summary>
    /// How long an island waits for a partition. In one process it waits for ever, so that a run can be repeated.
    /// </summary>
    public TimeSpan? ArchiveTimeout => IsClustered ? TimeSpan.FromSeconds(0.5) : null;

    public void NoteStart(string job)
    {
        Interlocked.Increment(ref _jobs);
        NoteJob(job, "a job has started here");
    }

    /// <summary>A node that falls idle gives its memory back, as nothing else would make it collect.</summary>
    public void NoteEnd(string job)
    {
        NoteJob(job, "a job has ended here");
        if (
            Interlocked.Decrement(ref _jobs) == 0
            && IsClustered
            && GC.GetTotalMemory(forceFullCollection: false) > WorthFreeing
        )
        {
            Task.Delay(Idle).ContinueWith(_ => FreeIfIdle(), TaskScheduler.Default);
        }
    }

    private void FreeIfIdle()
    {
        if (Volatile.Read(ref _jobs) == 0)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private void NoteJob(string job, string message) =>
        Log.Write(IsClustered ? LogLevel.Information : LogLevel.Debug, "job", message, ("job", job), ("node", Name));

    private void NoteForgetting(long bytes)
    {
        _forgottenBytes += bytes;
        if (Environment.TickCount64 >= _nextWarning)
        {
            Log.Warn(
                "archive",
                $"the archive is full and had to forget layouts; {OptionNames.ArchiveMemory} gives it more room",
                ("node", Name),
                ("forgottenBytes", _forgottenBytes)
            );
            _nextWarning = Environment.TickCount64 + MillisecondsBetweenWarnings;
        }
    }
}
