using System.Text;
using IslandGA.Cli.Bench;
using IslandGA.Cli.Files;
using IslandGA.Cli.Settings;
using IslandGA.Cluster;
using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Commands;

internal static class BenchCommand
{
    private const string Group = "Experiment";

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

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var given = run.Settings;
        int[] paperCuts = [9, 12, 15];
        PageFormat[] GridsOfPages() =>
            given.Has(Ready)
                ? given.Get(Grids, [.. paperCuts.SelectMany(columns => paperCuts.Select(rows => new PageFormat(columns, rows)))])
                : given.Require(Grids);
        Configuration[] configurations = given.Has(Ready)
            ? [.. Configuration.PaperExperiment.Select(Configuration.Named), .. given.Get(Compare, [])]
            : given.Get(Compare, [Configuration.Named("default")]);
        var subjects = run
            .Operands.SelectMany(path =>
                Directory.Exists(path) ? [Subject.OfChips(path, run)] : Subject.OfPages(path, GridsOfPages())
            )
            .ToArray();
        Check(given, configurations, subjects);

        var output = OutputFolder.Prepare(given.Require(JobOptions.Out));
        await using var driver = Driver.InProcess(
            given.Get(SearchOptions.ArchiveMemory, SearchOptions.DefaultArchiveMemory),
            run.LineLog(showsIslands: false)
        );
        var experiment = new Experiment(run, output, subjects, given.Get(Seeds, 10), configurations);
        var table = BenchTable.Of(await run.Progress.ShowDuringAsync(() => experiment.RunAsync(Task.FromResult(driver))));
        output.Write(BenchTable.FileName, Encoding.UTF8.GetBytes(table));
        run.Terminal.Out.Write(table);
        return ExitCode.Done;
    }

    private static void Check(SettingValues given, Configuration[] configurations, Subject[] subjects)
    {
        static string? Repeated(IEnumerable<string> names) =>
            names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        var names = Array.ConvertAll(configurations, configuration => configuration.Name);
        var repeatedSubject = subjects
            .CountBy(subject => (subject.Name, subject.Grid))
            .FirstOrDefault(one => one.Value > 1)
            .Key.Name;
        var fault =
            (Repeated(names) ?? repeatedSubject) is { } name ? $"'{name}' is named twice, so its runs could not be told apart."
            : configurations
                .Where((one, index) => one.GenerationsOf is { } model && !names.Take(index).Contains(model))
                .FirstOrDefault()
                is { } orphan
                ? $"{orphan.Name} runs for as long as {orphan.GenerationsOf}, which must come before it in --compare."
            : configurations
                .Select(one => given.With(one.Settings))
                .Where(one => one.Get(JobOptions.Stop, StopRule.Limit) == StopRule.Limit)
                .Any(one => !one.Has(JobOptions.Time) && !one.Has(JobOptions.Generations))
                ? "bench needs a limit for each run. Give --time or --generations, or --stop converged."
            : null;
        if (fault is not null)
        {
            throw new RefusalException(ExitCode.Usage, fault);
        }
    }
}
