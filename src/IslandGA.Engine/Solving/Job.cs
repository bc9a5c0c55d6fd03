using System.Diagnostics;
using IslandGA.Cluster;
using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Transcribing;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Engine.Solving;

/// <summary>What the stages of one job share. All that could refuse it is tried before the long work starts.</summary>
internal sealed class Job : IAsyncDisposable
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly SolveOptions _options;
    private readonly CaseVerdicts _verdicts;
    private readonly GivenPin[]? _pins;

    private Job(ShredSource source, SolveOptions options, Case kept, CancellationToken interrupt)
    {
        (Source, _options, Case, Log) = (source, options, kept, LogIn(options));
        Transcriber = Transcriber.Under(options, Log);
        Outset = new Outset(options, kept);
        (_verdicts, _pins) = (new CaseVerdicts(kept.Folder, Log), GivenPin.AllIn(options));
        Turns = new TurnLog(kept.Folder);
        Phases = new Phases(Log, options.Progress) { Forecast = new Forecast(() => Elapsed, Plan.Time) };
        Stages = new Stages(kept.Store, Phases.Headway, interrupt);
        Shelf = new Shelf(options.CheckpointFolder, NoteFull);
        Driver = options.Cluster is { } network
            ? Cluster.Driver.JoinAsync(network, Log, interrupt)
            : Task.Run(() => Cluster.Driver.InProcess(Plan.ArchiveMemory, Log));
    }

    public ShredSource Source { get; }

    public Case Case { get; }

    public Outset Outset { get; }

    public TurnLog Turns { get; }

    public SolvePlan Plan => Outset.Plan;

    public ILogger Log { get; }

    public Phases Phases { get; }

    public Stages Stages { get; }

    public Shelf Shelf { get; }

    public Transcriber Transcriber { get; }

    /// <summary>Null without a limit.</summary>
    public TimeSpan? TimeLeft => Plan.Time - Elapsed;

    /// <summary>In one process, Akka starts beside the first stages.</summary>
    public Task<Driver> Driver { get; }

    private TimeSpan Elapsed => _options.Spent + _clock.Elapsed;

    public static async Task<Job> StartAsync(ShredSource source, SolveOptions options, CancellationToken interrupt)
    {
        interrupt.ThrowIfCancellationRequested();
        if (options.Cluster?.FaultUnder(options.Insecure) is { } fault)
        {
            throw new OptionsException(fault);
        }

        var kept = new Case(FolderIn(options, source), LogIn(options));
        Job? job = null;
        try
        {
            job = new Job(source, options, kept, interrupt);
            await (options.Cluster is null ? Task.CompletedTask : job.Driver);
            return job;
        }
        catch
        {
            job?.Phases.Dispose();
            kept.Dispose();
            throw;
        }
    }

    /// <summary>The verdicts of the case, in place of which come any pins that the job was given.</summary>
    public Docket DocketOn(Bag bag)
    {
        var binder = new PinBinder(bag, Case.Looks);
        var docket = _verdicts.On(bag, Plan, binder, Outset.Precedent);
        if (_pins is not null)
        {
            docket.Replace(_pins, _options.PinsFile ?? nameof(SolveOptions));
        }
        else if (Outset.Recipe is { } recipe)
        {
            docket.Replace(recipe.VerdictsOn(binder, _options.RecipeFile!), _options.RecipeFile!);
        }

        docket.Check();
        Case.Note(bag);
        return docket;
    }

    /// <param name="isReviewed">
    /// The pages of a review are read while it goes on, and need no time kept for that.
    /// </param>
    public Solver SolverFor(Bag bag, Verdicts verdicts, Action<Solution> onBest, bool isReviewed)
    {
        var reserve = bag.TimeToWrite + (isReviewed ? TimeSpan.Zero : Transcriber.ReserveOf(Plan.Time));
        var limit = Plan.Time - reserve;
        return new Solver(bag, Plan, Driver, () => limit - Elapsed, Stages.Interrupt)
        {
            Verdicts = verdicts,
            Log = Log,
            Phases = Phases,
            OnBest = onBest,
            SharesPixels = _options.SharesPixels,
        };
    }

    /// <summary>The job's time, which goes on from its end as if there had been no pause since.</summary>
    public Func<TimeSpan> ClockFromNow()
    {
        var since = Stopwatch.StartNew();
        return () => Elapsed + since.Elapsed;
    }

    public async ValueTask DisposeAsync()
    {
        Phases.Dispose();
        Shelf.Dispose();
        Case.Dispose();
        await (await Driver).DisposeAsync();
        _clock.Stop();
    }

    private static ILogger LogIn(SolveOptions options) => options.Logger ?? NullLogger.Instance;

    /// <summary>Options that cannot be used are refused before any folder is made for them.</summary>
    private static OutputFolder? FolderIn(SolveOptions options, ShredSource source)
    {
        if (options is { Resume: false, RecipeFile: null })
        {
            SolvePlan.From(options);
        }

        return options.CheckpointFolder is { } path
            ? OutputFolder.Prepare(path, OptionNames.CheckpointFolder, source.Path)
            : null;
    }

    private void NoteFull(string cause) =>
        Log.Warn(
            "input",
            $"the output folder cannot take the pixels that wait their turn, so they stay in memory: {cause}"
        );
}
