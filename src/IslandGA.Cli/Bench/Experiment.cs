using System.Security.Cryptography;
using System.Text;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Files;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Cluster;
using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Bench;

/// <summary>Every configuration on every subject and seed. Runs that the folder already holds are not repeated.</summary>
internal sealed class Experiment(
    Invocation invocation,
    OutputFolder output,
    Subject[] subjects,
    int seeds,
    Configuration[] configurations
)
{
    private readonly Dictionary<RunKey, Run> _runs = [];
    private readonly List<Run> _finished = [];

    public async Task<IReadOnlyList<Run>> RunAsync(Task<Driver> driver)
    {
        foreach (var run in File.Exists(output.PathOf(Run.FileName)) ? Run.Read(output.PathOf(Run.FileName)) : [])
        {
            _runs[run.Key] = run;
        }

        foreach (var subject in subjects)
        {
            var cut = new Lazy<BenchCase>(subject.Open);
            // Configurations take turns, so that a slow minute of the machine falls on all of them.
            foreach (
                var (seed, configuration) in Enumerable
                    .Range(1, seeds)
                    .SelectMany(seed => configurations.Select(configuration => (seed, configuration)))
            )
            {
                var key = new RunKey(subject.Name, subject.Grid?.ToString() ?? "chips", configuration.Name, seed);
                _finished.Add(await RunOnceAsync(key, subject, configuration, cut, driver));
            }
        }

        return _finished;
    }

    private SolvePlan PlanFor(RunKey key, PageFormat? grid, Configuration configuration)
    {
        var given = invocation.Settings.With(configuration.Settings);
        var plan = SolvePlan.From(given.With(JobOptions.Cut, grid is null ? CutKind.Chips : CutKind.Grid), grid);
        plan = plan with
        {
            Stop = given.Get(JobOptions.Stop, StopRule.Limit),
            Search = plan.Search with { Seed = (ulong)key.Seed },
        };
        return configuration.GenerationsOf is { } model
            ? plan with
            {
                Time = null,
                Generations = (int)_runs[key with { Configuration = model }].Generations,
            }
            : plan;
    }

    private async Task<Run> RunOnceAsync(
        RunKey key,
        Subject subject,
        Configuration configuration,
        Lazy<BenchCase> cut,
        Task<Driver> driver
    )
    {
        // The key tells the cut, and leaving it out here keeps the fingerprints of stored experiments.
        var plan = PlanFor(key, subject.Grid, configuration);
        var settings = plan.Describe().Where(entry => entry.Setting != JobOptions.Cut);
        var description = subject.Hash + string.Concat(settings.Select(entry => $" {entry.Setting.Name}={entry.Value}"));
        var fingerprint = $"h{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(description)))[..10]}";
        if (_runs.TryGetValue(key, out var earlier))
        {
            return earlier.Fingerprint == fingerprint
                ? earlier
                : throw new RefusalException(
                    ExitCode.Usage,
                    $"{output.PathOf(Run.FileName)} holds runs of {key.Configuration} on {key.Page} with other settings or pixels. Choose another --out."
                );
        }

        var total = subjects.Length * seeds * configurations.Length;
        var activity = $"run {_finished.Count + 1} of {total}: {key.Configuration} on {key.Page} {key.Grid}, seed {key.Seed}";
        invocation.Progress.Report(activity, (double)_finished.Count / total);
        if (!invocation.Progress.IsShown)
        {
            invocation.Log.Info("bench", activity);
        }

        _runs[key] = await cut.Value.RunAsync(key, fingerprint, plan, configuration.IsGreedy, driver, invocation.Interrupt);
        output.Write(Run.FileName, stream => Run.Write(stream, _runs.Values));
        return _runs[key];
    }
}
