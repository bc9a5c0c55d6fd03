using System.Diagnostics;
using IslandGA.Cluster.Jobs;
using IslandGA.Core;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Solving;

/// <summary>Tells which phase a job is in and how far it is with it, and logs what each one took.</summary>
internal sealed class Phases : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private readonly ILogger _log;
    private readonly IProgress<SolveProgress>? _progress;
    private readonly Timer _reports;
    private readonly Timer _lines;
    private volatile Phase? _current;

    public Phases(ILogger log, IProgress<SolveProgress>? progress = null)
    {
        (_log, _progress) = (log, progress);
        Headway = new Headway { SecondsLeft = SecondsLeft };
        _reports = new Timer(_ => Report(), null, ReportInterval, ReportInterval);
        _lines = new Timer(_ => WriteLine(), null, LineInterval, LineInterval);
    }

    /// <summary>Of the present phase, unless it is a search.</summary>
    public Headway Headway { get; }

    /// <summary>Null where the phases are not those of a whole job.</summary>
    public Forecast? Forecast { get; init; }

    /// <summary>Null between two phases.</summary>
    public SolveProgress? Now => _current is { } phase ? ProgressOf(phase) : null;

    public void Dispose()
    {
        _reports.Dispose();
        _lines.Dispose();
    }

    public void Enter(string name)
    {
        Leave();
        Headway.Expect(0);
        Forecast?.Enter(name);
        _current = new Phase(name);
        Report();
    }

    public void Leave()
    {
        if (_current is not { } finished)
        {
            return;
        }

        _current = null;
        using var process = Process.GetCurrentProcess();
        _log.Info(
            "phase",
            finished.Name,
            ("seconds", Math.Round(finished.Clock.Elapsed.TotalSeconds, 1)),
            ("peakMegabytes", process.PeakWorkingSet64 >> 20),
            ("processorSeconds", Math.Round(process.TotalProcessorTime.TotalSeconds, 1))
        );
    }

    /// <param name="shareUsed">Of the search's limit, if it has one.</param>
    public void Note(SearchState search, double? shareUsed) => _current?.Standing = new Standing(search, shareUsed);

    private SolveProgress ProgressOf(Phase phase)
    {
        if (phase.Standing is not var (search, shareUsed))
        {
            return new SolveProgress(phase.Name, Headway.Share);
        }

        // The search ends at its limit or with its work, whichever comes first.
        var share = new[] { shareUsed, 1 - search.Progress?.WorkLeft }.Max();
        return new SolveProgress(phase.Name, share is { } known ? Math.Clamp(known, 0, 1) : null)
        {
            Generation = search.Generations,
            BestCost = search.Best?.Cost,
            Pages = search.Progress?.Pages,
            PagesSettled = search.Progress?.PagesSettled,
        };
    }

    private double? SecondsLeft() =>
        _current is { } phase && Forecast?.TimeToFinish(ProgressOf(phase).Share) is { } time
            ? Math.Ceiling(time.TotalSeconds)
            : null;

    private void Report()
    {
        if (_current is { } phase)
        {
            _progress?.Report(ProgressOf(phase));
        }
    }

    private void WriteLine()
    {
        if (_current is not { } phase)
        {
            return;
        }

        var now = ProgressOf(phase);
        (string Name, double? Value)[] figures =
        [
            ("workLeft", now.Share is < 1 and var done ? Math.Ceiling(100 * (1 - done)) / 100 : null),
            ("pagesSettled", now.PagesSettled),
            ("pages", now.Pages),
            ("sureShare", phase.Standing?.Search.Progress?.SureShare),
            ("secondsLeft", SecondsLeft()),
        ];
        var known = figures.Where(figure => figure.Value is not null);
        _log.Info("progress", phase.Name, [.. known.Select(figure => (figure.Name, (object)figure.Value!))]);
    }

    private sealed record Standing(SearchState Search, double? ShareUsed);

    private sealed record Phase(string Name)
    {
        public Stopwatch Clock { get; } = Stopwatch.StartNew();

        /// <summary>Null unless it is a search.</summary>
        public Standing? Standing { get; set; }
    }
}
