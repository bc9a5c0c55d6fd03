using System.Security.Cryptography;
using System.Text;
using IslandGA.Cluster;
using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using Microsoft.Extensions.Logging;

namespace IslandGA.Measuring.Bench;

/// <summary>Every contender on every subject and seed. Runs that the folder already holds are not repeated.</summary>
internal sealed class Experiment(OutputFolder output, Subject[] subjects, int seeds, Contender[] contenders)
{
    private readonly Dictionary<RunKey, Run> _runs = [];
    private readonly List<Run> _finished = [];

    /// <summary>Told of each run as it starts, and of the share of the runs that is done.</summary>
    public required Action<string, double> OnRun { get; init; }

    public async Task<IReadOnlyList<Run>> RunAsync(long archiveMemory, ILogger log, CancellationToken interrupt)
    {
        foreach (var run in File.Exists(output.PathOf(Run.FileName)) ? Run.Read(output.PathOf(Run.FileName)) : [])
        {
            _runs[run.Key] = run;
        }

        await using var driver = Driver.InProcess(archiveMemory, log);
        foreach (var subject in subjects)
        {
            await RunAllAsync(subject, Task.FromResult(driver), interrupt);
        }

        return _finished;
    }

    /// <summary>The key tells the cut, and leaving it out here keeps the fingerprints of stored experiments.</summary>
    private static string FingerprintOf(Subject subject, SolvePlan plan)
    {
        var settings = StoredSettings.Describe(plan).Where(entry => entry.Name != "cut");
        var description = subject.Hash + string.Concat(settings.Select(entry => $" {entry.Name}={entry.Value}"));
        return $"h{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(description)))[..10]}";
    }

    /// <summary>Contenders take turns, so that a slow minute of the machine falls on all of them.</summary>
    private async Task RunAllAsync(Subject subject, Task<Driver> driver, CancellationToken interrupt)
    {
        var opened = new Lazy<BenchCase>(subject.Open);
        var turns = Enumerable.Range(1, seeds).SelectMany(seed => contenders.Select(contender => (seed, contender)));
        foreach (var (seed, contender) in turns)
        {
            var key = new RunKey(subject.Name, subject.Grid?.ToString() ?? "chips", contender.Name, seed);
            var plan = PlanFor(key, subject.Grid, contender);
            var fingerprint = FingerprintOf(subject, plan);
            if (!HasRun(key, fingerprint))
            {
                Announce(key);
                _runs[key] = await opened.Value.RunAsync(key, fingerprint, plan, contender.IsGreedy, driver, interrupt);
                output.Write(Run.FileName, stream => Run.Write(stream, _runs.Values));
            }

            _finished.Add(_runs[key]);
        }
    }

    private SolvePlan PlanFor(RunKey key, PageFormat? grid, Contender contender)
    {
        var plan = contender.PlanFor(grid, key.Seed);
        if (contender.GenerationsOf is not { } model)
        {
            return plan;
        }

        var generations = _runs[key with { Configuration = model }].Generations;
        return plan with { Time = null, Generations = (int)generations };
    }

    private bool HasRun(RunKey key, string fingerprint)
    {
        if (_runs.TryGetValue(key, out var earlier) && earlier.Fingerprint != fingerprint)
        {
            throw new OptionsException(
                $"{output.PathOf(Run.FileName)} holds runs of {key.Configuration} on {key.Page} with other settings or "
                    + "pixels. Choose another --out."
            );
        }

        return earlier is not null;
    }

    private void Announce(RunKey key)
    {
        var total = subjects.Length * seeds * contenders.Length;
        var activity =
            $"run {_finished.Count + 1} of {total}: {key.Configuration} on {key.Page} {key.Grid}, seed {key.Seed}";
        OnRun(activity, (double)_finished.Count / total);
    }
}
