using System.Text;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Measuring.Bench;

namespace IslandGA.Cli.Commands;

internal static class BenchCommand
{
    private const string Group = "Experiment";
    private const int UsualSeeds = 10;

    private static readonly Setting<PageFormat[]> Grids = new(
        Group,
        "grids",
        "LIST",
        "The patterns to cut each page in, such as 9x9,15x15",
        Values.List(Values.Grid)
    );
    private static readonly Setting<int> Seeds = new(
        Group,
        "seeds",
        "N",
        "Run with the seeds 1 to N (default: 10)",
        Values.Whole(1, 10_000)
    );
    private static readonly Setting<Configuration[]> Compare = new(
        Group,
        "compare",
        "LIST",
        $"Settings files, or any of {string.Join(", ", Configuration.BuiltIn.Select(known => known.Name))}",
        Values.List(Configuration.Named)
    );
    private static readonly Setting<string> Ready = new(
        Group,
        "experiment",
        "paper",
        "The paper's three columns, on its nine patterns",
        text => text == "paper" ? text : throw new FormatException("paper")
    );

    public static readonly CommandSpec Spec = new(
        "bench",
        "Compares configurations over repeated runs, and prints a table.",
        Operands.Several("PAGE"),
        [
            JobOptions.Out,
            Grids,
            Seeds,
            Compare,
            Ready,
            JobOptions.Time,
            JobOptions.Generations,
            JobOptions.Stop,
            .. SearchOptions.All.Except([SearchOptions.Seed]),
        ],
        [
            "bench page.png --experiment paper --time 2s --seeds 8 --out paper",
            "bench page.png --grids 20x20 --compare default,no-archive --time 5s --out trial",
            "bench chips --compare default,greedy,restarts --time 2s --out trial",
            "bench bag --compare default,no-archive,no-migration --stop converged --out trial",
        ],
        RunAsync
    );

    private static readonly int[] PaperCuts = [9, 12, 15];

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var given = run.Settings;
        IEnumerable<Subject> SubjectsIn(string path) =>
            Directory.Exists(path)
                ? [Subject.OfChips(path, run.Log, run.Interrupt)]
                : Subject.OfPages(path, GridsIn(given));
        var subjects = run.Operands.SelectMany(SubjectsIn).ToArray();
        var contenders = Array.ConvertAll(ConfigurationsIn(given), configuration => configuration.Under(given));
        RequireDistinct(contenders.Select(contender => (contender.Name, (PageFormat?)null)));
        RequireDistinct(subjects.Select(subject => (subject.Name, subject.Grid)));
        RequireEnds(contenders);

        var output = run.PrepareOutput();
        var experiment = new Experiment(output, subjects, given.Get(Seeds, UsualSeeds), contenders)
        {
            OnRun = (activity, share) => Show(run, activity, share),
        };
        var memory = given.Get(SearchOptions.ArchiveMemory, SolvePlan.DefaultArchiveMemory);
        var log = run.NewLog(showsIslands: false);
        var table = BenchTable.Of(
            await run.Progress.ShowDuringAsync(() => experiment.RunAsync(memory, log, run.Interrupt))
        );
        output.Write(BenchTable.FileName, Encoding.UTF8.GetBytes(table));
        run.Terminal.Out.Write(table);
        return ExitCode.Done;
    }

    private static PageFormat[] GridsIn(SettingValues given)
    {
        var ofPaper = PaperCuts.SelectMany(columns => PaperCuts.Select(rows => new PageFormat(columns, rows)));
        return given.Has(Ready) ? given.Get(Grids, [.. ofPaper]) : given.Require(Grids);
    }

    private static Configuration[] ConfigurationsIn(SettingValues given) =>
        given.Has(Ready)
            ? [.. Configuration.PaperExperiment.Select(Configuration.Named), .. given.Get(Compare, [])]
            : given.Get(Compare, [Configuration.Named("default")]);

    private static void Show(Invocation run, string activity, double share)
    {
        run.Progress.Report(activity, share);
        if (!run.Progress.IsShown)
        {
            run.Log.Info("bench", activity);
        }
    }

    private static void RequireDistinct(IEnumerable<(string Name, PageFormat? Grid)> keys)
    {
        if (keys.CountBy(key => key).FirstOrDefault(count => count.Value > 1).Key.Name is { } name)
        {
            throw new OptionsException($"'{name}' is named twice, so its runs could not be told apart.");
        }
    }

    private static void RequireEnds(Contender[] contenders)
    {
        foreach (var (index, contender) in contenders.Index())
        {
            if (contender.GenerationsOf is { } model && !contenders[..index].Any(earlier => earlier.Name == model))
            {
                throw new OptionsException(
                    $"{contender.Name} runs for as long as {model}, which must come before it in --compare."
                );
            }

            if (contender.Options is { StopsOnConvergence: not true, Time: null, Generations: null })
            {
                throw new OptionsException(
                    "bench needs a limit for each run. Give --time or --generations, or --stop converged."
                );
            }
        }
    }
}
