using System.Collections.Concurrent;
using Akka.Actor;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Monitoring;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Nodes;

/// <summary>What the actors of one process share.</summary>
internal sealed class NodeServices
{
    /// <summary>A driver calls twice a second, and is no longer listed after this long without.</summary>
    private const int DriverMilliseconds = 3000;

    private const int MillisecondsBetweenWarnings = 10_000;

    private readonly ConcurrentDictionary<string, long> _lastCalls = new();
    private long _forgottenBytes;
    private long _nextWarning;

    public NodeServices(string name, int cores, long archiveMemory, ILogger log)
    {
        (Name, Cores, Log) = (name, cores, log);
        Budget = new ArchiveBudget(archiveMemory, NoteForgetting);
    }

    public string Name { get; }

    public int Cores { get; }

    public ILogger Log { get; }

    public ArchiveBudget Budget { get; }

    /// <summary>For each job that bounds: partitions have no cost table of their own.</summary>
    public ConcurrentDictionary<string, LowerBound> Bounds { get; } = new();

    /// <summary>For each job whose driver is this process.</summary>
    public ConcurrentDictionary<string, Puzzle> Puzzles { get; } = new();

    public bool IsClustered { get; init; }

    /// <summary>
    /// How long an island waits for a partition. In one process it waits for ever, so that a run can be repeated.
    /// </summary>
    public TimeSpan? ArchiveTimeout => IsClustered ? TimeSpan.FromSeconds(0.5) : null;

    /// <summary>What each actor here last said of itself, for <c>status</c> and the metrics.</summary>
    public ConcurrentDictionary<IActorRef, IslandStatus> Islands { get; } = new();

    public ConcurrentDictionary<IActorRef, PartitionStatus> Partitions { get; } = new();

    public ConcurrentDictionary<string, JobProgress> Progress { get; } = new();

    public IEnumerable<string> Drivers => _lastCalls.Where(call => !IsPast(call.Value)).Select(call => call.Key);

    public static string NameOf(Address address) => address.HasLocalScope ? "local" : $"{address.Host}:{address.Port}";

    /// <summary>Starts the actors that a process needs to take jobs.</summary>
    public void StartIn(ActorSystem system, IActorRef archive)
    {
        var desk = system.ActorOf(Props.Create(() => new ArchiveDesk(archive, this)), ArchiveDesk.Name);
        system.ActorOf(Props.Create(() => new NodeActor(this, desk)), NodeActor.Name);
    }

    public void NoteJob(string job, string message) =>
        Log.Write(IsClustered ? LogLevel.Information : LogLevel.Debug, "job", message, ("job", job), ("node", Name));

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
