using System.Diagnostics;
using IslandGA.Cli.Commands;
using IslandGA.Cluster.Monitoring;
using IslandGA.Core;

namespace IslandGA.Cli.Solving;

/// <summary>How a search stands.</summary>
/// <param name="Share">Of its limit that is used up, if it has one.</param>
internal sealed record Standing(string Activity, double? Share, JobProgress? Progress);

/// <summary>Shows which phase a job is in and how far it is with it, and logs what each one took.</summary>
internal sealed class Phases : IDisposable
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private readonly Invocation _run;
    private readonly Timer _timer;
    private volatile Phase? _current;
    private volatile Standing? _standing;

    public Phases(Invocation run)
    {
        _run = run;
        var interval = run.Progress.IsShown ? BarInterval : LineInterval;
        _timer = new Timer(_ => Show(), null, interval, interval);
    }

    /// <summary>Of the present phase, unless it is a search.</summary>
    public Headway Headway { get; } = new();

    public void Dispose() => _timer.Dispose();

    /// <param name="name">Null after the last phase.</param>
    public void Enter(string? name)
    {
        if (_current is var (finished, start))
        {
            using var process = Process.GetCurrentProcess();
            _run.Log.Info(
                "phase",
                finished,
                ("seconds", Math.Round((_run.Elapsed - start).TotalSeconds, 1)),
                ("peakMegabytes", process.PeakWorkingSet64 >> 20),
                ("processorSeconds", Math.Round(process.TotalProcessorTime.TotalSeconds, 1))
            );
        }

        Headway.Expect(0);
        (_current, _standing) = (name is null ? null : new Phase(name, _run.Elapsed), null);
        _run.Progress.Report(name ?? "", null);
    }

    public void Note(Standing standing) => _standing = standing;

    private void Show()
    {
        if (_current is not { } phase)
        {
            return;
        }

        var (standing, bag) = (_standing, _standing?.Progress);
        var share = standing is null ? Headway.Share : new[] { standing.Share, 1 - bag?.WorkLeft }.Max();
        var pages = bag?.Pages is { } count ? $", {bag.PagesSettled} of {count} pages settled" : "";
        _run.Progress.Report((standing?.Activity ?? phase.Name) + pages, share);
        if (!_run.Progress.IsShown)
        {
            (string Name, double? Value)[] figures =
            [
                ("workLeft", share is { } done ? Math.Round(1 - done, 2) : null),
                ("pagesSettled", bag?.PagesSettled),
                ("pages", bag?.Pages),
                ("sureShare", bag?.SureShare),
            ];
            var known = figures.Where(figure => figure.Value is not null);
            _run.Log.Info("progress", phase.Name, [.. known.Select(figure => (figure.Name, (object)figure.Value!))]);
        }
    }

    private sealed record Phase(string Name, TimeSpan Start);
}
