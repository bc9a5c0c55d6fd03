using IslandGA.Engine;
using Spectre.Console;

namespace IslandGA.Cli.Terminals;

/// <summary>
/// A progress bar on a terminal, with log lines scrolling above it. Without a terminal, only the lines.
/// </summary>
internal sealed class ProgressDisplay(TextWriter error, bool isShown) : IProgress<SolveProgress>
{
    private readonly Lock _gate = new();
    private readonly TaskCompletionSource _unwanted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _gone = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private (IAnsiConsole Console, ProgressTask Bar)? _live;

    public bool IsShown => isShown;

    public void WriteLine(string line)
    {
        lock (_gate)
        {
            if (_live is { } live)
            {
                live.Console.WriteLine(line);
            }
            else
            {
                error.WriteLine(line);
            }
        }
    }

    /// <param name="share">From 0 to 1, or null when the end cannot be foreseen.</param>
    public void Report(string activity, double? share)
    {
        if (_live is { Bar: var bar })
        {
            // A full bar would count as finished, and stop its clock.
            const double NearlyFull = 0.99;
            bar.Description = Markup.Escape(activity);
            bar.IsIndeterminate = share is null;
            bar.Value = Math.Min(share ?? 0, NearlyFull);
        }
    }

    public void Report(SolveProgress value)
    {
        var search = value.BestCost is { } cost ? $", generation {value.Generation}, best cost {cost}" : "";
        var pages = value.Pages is { } count ? $", {value.PagesSettled} of {count} pages settled" : "";
        Report(value.Phase + search + pages, value.Share);
    }

    public Task<T> ShowDuringAsync<T>(Func<Task<T>> work) => isShown ? ShowBarAsync(work) : work();

    /// <summary>Takes the bar away while its work goes on.</summary>
    public Task HideAsync()
    {
        _unwanted.TrySetResult();
        return isShown ? _gone.Task : Task.CompletedTask;
    }

    private async Task<T> ShowBarAsync<T>(Func<Task<T>> work)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(error),
            Interactive = InteractionSupport.Yes,
        };
        var console = AnsiConsole.Create(settings);
        ProgressColumn[] columns =
        [
            new ProgressBarColumn { Width = 24 },
            new ElapsedTimeColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left },
        ];
        async Task<Task<T>> UntilDoneOrUnwantedAsync(ProgressContext context)
        {
            _live = (console, context.AddTask("starting", maxValue: 1));
            var working = work();
            await Task.WhenAny(working, _unwanted.Task);
            return working;
        }

        var outcome = await console.Progress().AutoClear(true).Columns(columns).StartAsync(UntilDoneOrUnwantedAsync);
        _live = null;
        _gone.TrySetResult();
        return await outcome;
    }
}
