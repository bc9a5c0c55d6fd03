using IslandGA.Cli.Checkpoints;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Files;
using IslandGA.Cli.Results;
using IslandGA.Cli.Reviewing;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Surveying;
using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Core.Review;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;

namespace IslandGA.Cli.Solving;

/// <summary>From a folder of shreds to a folder of results.</summary>
/// <param name="checkpoint">The job to continue, if any.</param>
internal sealed class SolveRun(Invocation run, SolvePlan plan, Checkpoint? checkpoint = null)
{
    /// <summary>What goes on between the search and the writing, if anything.</summary>
    public ReviewRun? Review { get; init; }

    public async Task<ExitCode> RunAsync(string shreds, string outPath)
    {
        var network = run.Settings.Has(NetworkOptions.Cluster) ? NetworkOptions.Read(run.Settings) : null;
        var output = OutputFolder.Prepare(outPath, input: shreds);
        using var phases = new Phases(run);
        using var shelf = new Shelf(output.PathOf(""), NoteFull);

        // A cluster that is out of reach should be known before the long work. In one process, Akka starts beside that work.
        var driver = network is null
            ? Task.Run(() => Driver.InProcess(plan.ArchiveMemory, run.Log))
            : Task.FromResult(await Driver.JoinAsync(network, run.Log, run.Interrupt));
        try
        {
            var (bag, solution) = await run.Progress.ShowDuringAsync(() => SolveAsync(shreds, output, driver, phases, shelf));
            if (Review is not null && solution.Search.StopReason is not (StopReason.Interrupted or StopReason.ClusterLost))
            {
                phases.Enter(null);
                solution = await Review.RunAsync(bag, plan, solution, await driver);
            }

            phases.Enter("writing");
            var reconstruction = new Reconstruction(bag, plan, solution, phases.Headway);
            new ResultWriter(reconstruction, output, run.Log).WriteAll(() => run.Elapsed);
            phases.Enter(null);
            return Conclude(solution, output);
        }
        finally
        {
            await (await driver).DisposeAsync();
        }
    }

    private void NoteFull(string cause) =>
        run.Log.Warn("input", $"the output folder cannot take the pixels that wait their turn, so they stay in memory: {cause}");

    private async Task<(Bag, Solution)> SolveAsync(
        string shreds,
        OutputFolder output,
        Task<Driver> driver,
        Phases phases,
        Shelf shelf
    )
    {
        phases.Enter("reading");
        var scans = ShredFolder.Read(shreds, run.NoteSkipped, shelf, phases.Headway, run.Interrupt);
        phases.Enter("surveying");
        var bag = checkpoint is null
            ? Bag.Sort(scans, plan, new Survey(run.Log) { Shelf = shelf, Headway = phases.Headway })
            : Bag.Restore(scans, checkpoint, new Survey(log: null) { Shelf = shelf, Headway = phases.Headway })
                ?? throw new RefusalException(
                    ExitCode.Input,
                    $"The checkpoint in {output.PathOf("")} was made from other shreds than those in {shreds}."
                );
        run.Log.Info(
            "input",
            $"read {scans.Length} shreds",
            ("blank", scans.Length - bag.Placed.Count - bag.SetAside.Count),
            ("setAside", bag.SetAside.Count),
            ("seed", plan.Search.Seed)
        );

        var reserve = bag.TimeToWrite;
        var saver = new CheckpointWriter(bag, plan, output, run.Log);

        // A review that is taken up again starts at once, and searches while it goes on.
        TimeSpan? TimeLeft() => Review is not null && checkpoint is not null ? TimeSpan.Zero : plan.Time - run.Elapsed - reserve;
        var pins = Review is null ? run.Settings.Get(JobOptions.Pins, "") : Review.EarlierVerdicts ?? "";
        var solver = new Solver(bag, plan, TimeLeft, run.Interrupt)
        {
            Slack = checkpoint?.Slack ?? 0,
            Verdicts = pins != "" ? PinsCsv.Read(pins, bag, plan) : checkpoint?.Verdicts ?? Verdicts.None,
            Log = run.Log,
            Report = phases.Note,
            Headway = phases.Headway,
            OnPhase = phases.Enter,
            OnBest = saver.Offer,
        };
        try
        {
            return (
                bag,
                checkpoint is null
                    ? await solver.SolveAsync(driver)
                    : await solver.SearchAsync(await driver, checkpoint.Puzzle, checkpoint.Layout)
            );
        }
        finally
        {
            await saver.FinishAsync();
        }
    }

    private ExitCode Conclude(Solution solution, OutputFolder output)
    {
        var reason = solution.Search.StopReason!.Value;
        run.Log.Info(
            "done",
            $"wrote {output.PathOf(ResultWriter.PageName(1))} and {output.PathOf(ReportWriter.FileName)}",
            ("stopReason", ResultJson.NameOf(reason)),
            ("cost", solution.Best.Cost),
            ("seconds", Math.Round(run.Elapsed.TotalSeconds, 1))
        );
        return reason switch
        {
            StopReason.Interrupted => ExitCode.Interrupted,
            StopReason.ClusterLost => throw new RefusalException(
                ExitCode.Cluster,
                "The cluster was lost. The best layout so far is written, and --resume continues from it."
            ),
            _ => ExitCode.Done,
        };
    }
}
