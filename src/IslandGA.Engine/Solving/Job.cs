using System.Diagnostics;
using IslandGA.Cluster;
using IslandGA.Core;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Engine.Solving;

/// <summary>What the steps of one job share. All that could refuse it is tried before the long work starts.</summary>
internal sealed class Job : IAsyncDisposable
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ShredSource _source;
    private readonly SolveOptions _options;

    private Job(ShredSource source, SolveOptions options, CancellationToken interrupt)
    {
        (_source, _options, Interrupt) = (source, options, interrupt);
        Log = options.Logger ?? NullLogger.Instance;
        Resumed = options.Resume ? CheckpointReader.Read(options.CheckpointFolder ?? throw NothingToResume()) : null;
        Plan = SolvePlan.From(Resumed?.Settings.Under(options, Resumed.Sorting.Cut) ?? options);
        if (options.Cluster?.FaultUnder(options.Insecure) is { } fault)
        {
            throw new OptionsException(fault);
        }

        if (options.CheckpointFolder is { } folder)
        {
            CheckpointFolder = OutputFolder.Prepare(folder, OptionNames.CheckpointFolder, source.Path);
        }

        Phases = new Phases(Log, options.Progress);
        Shelf = new Shelf(options.CheckpointFolder, NoteFull);
        Driver = options.Cluster is { } network
            ? Cluster.Driver.JoinAsync(network, Log, interrupt)
            : Task.Run(() => Cluster.Driver.InProcess(Plan.ArchiveMemory, Log));
    }

    public SolvePlan Plan { get; }

    /// <summary>What it continues from, if anything.</summary>
    public Checkpoint? Resumed { get; }

    public OutputFolder? CheckpointFolder { get; }

    /// <summary>Null for shreds from memory.</summary>
    public string? InputPath => _source.Path;

    public ILogger Log { get; }

    public Phases Phases { get; }

    public Shelf Shelf { get; }

    /// <summary>In one process, Akka starts beside the first steps.</summary>
    public Task<Driver> Driver { get; }

    public CancellationToken Interrupt { get; }

    private TimeSpan Elapsed => _options.Spent + _clock.Elapsed;

    public static async Task<Job> StartAsync(ShredSource source, SolveOptions options, CancellationToken interrupt)
    {
        interrupt.ThrowIfCancellationRequested();
        var job = new Job(source, options, interrupt);
        try
        {
            await (options.Cluster is null ? Task.CompletedTask : job.Driver);
            return job;
        }
        catch
        {
            job.Phases.Dispose();
            throw;
        }
    }

    public Solver SolverFor(Bag bag, Action<Solution> onBest)
    {
        // A review that is taken up again starts at once, and searches while it goes on.
        var limit = _options.Review is not null && Resumed is not null ? TimeSpan.Zero : Plan.Time - bag.TimeToWrite;
        return new Solver(bag, Plan, Driver, () => limit - Elapsed, Interrupt)
        {
            Verdicts = new PinBinder(bag, Plan).VerdictsIn(_options) ?? Resumed?.Verdicts ?? Verdicts.None,
            Log = Log,
            Phases = Phases,
            OnBest = onBest,
        };
    }

    /// <summary>The job's time, which goes on from its end as if there had been no pause since.</summary>
    public Func<TimeSpan> ClockFromNow()
    {
        var since = Stopwatch.StartNew();
        return () => Elapsed + since.Elapsed;
    }

    public InputException OtherShreds() =>
        new($"The checkpoint in {_options.CheckpointFolder} was made from other shreds than those in {_source.Label}.");

    public async ValueTask DisposeAsync()
    {
        Phases.Dispose();
        Shelf.Dispose();
        await (await Driver).DisposeAsync();
        _clock.Stop();
    }

    private static OptionsException NothingToResume() =>
        new($"{OptionNames.Resume} needs {OptionNames.CheckpointFolder}.");

    private void NoteFull(string cause) =>
        Log.Warn(
            "input",
            $"the output folder cannot take the pixels that wait their turn, so they stay in memory: {cause}"
        );
}
