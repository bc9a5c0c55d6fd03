using IslandGA.Core.Logging;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine;

/// <summary>The whole story of a job: read, survey, score, search, render, save.</summary>
internal static class Pipeline
{
    public static async Task<SolveResult> SolveAsync(
        ShredSource source,
        SolveOptions options,
        CancellationToken interrupt
    )
    {
        await using var job = await Job.StartAsync(source, options, interrupt);

        var scans = Read(job, source);
        var bag = Survey(job, scans);
        await using var saver = new CheckpointSaver(bag, job.Plan, job.CheckpointFolder, job.Log);
        var solver = job.SolverFor(bag, saver.Offer);
        var scored = job.Resumed is { } checkpoint ? Scored.In(checkpoint) : await solver.ScoreAsync();
        var solution = await solver.SearchAsync(scored);
        if (options.Review is { } review && !solution.IsBrokenOff)
        {
            solution = await review.RunAsync(job, bag, solution, saver);
        }

        var pages = Render(job, bag, solution);
        return new SolveResult(pages, folder => Save(job, pages, folder));
    }

    private static Scan[] Read(Job job, ShredSource source)
    {
        job.Phases.Enter("reading");
        return source.Read(job.Shelf, job.Phases.Headway, job.Log, job.Interrupt);
    }

    private static Bag Survey(Job job, Scan[] scans)
    {
        job.Phases.Enter("surveying");

        // A job that is resumed has told its findings before.
        var survey = new Survey(job.Resumed is null ? job.Log : null)
        {
            Shelf = job.Shelf,
            Headway = job.Phases.Headway,
        };
        var bag = job.Resumed is { } checkpoint
            ? Sorter.SortAgain(scans, checkpoint.Sorting, survey) ?? throw job.OtherShreds()
            : Sorter.Sort(scans, job.Plan, survey);
        job.Log.Info(
            "input",
            $"read {scans.Length} shreds",
            ("blank", scans.Length - bag.Placed.Count - bag.SetAside.Count),
            ("setAside", bag.SetAside.Count),
            ("seed", job.Plan.Search.Seed)
        );
        return bag;
    }

    private static Reconstruction Render(Job job, Bag bag, Solution solution)
    {
        job.Phases.Enter("rendering");
        var pages = new Reconstruction(bag, job.Plan, solution, job.Phases.Headway);
        Remarks.On(pages, job.Log);
        job.Phases.Leave();
        return pages;
    }

    private static void Save(Job job, Reconstruction pages, string folder)
    {
        var clock = job.ClockFromNow();
        var output = OutputFolder.Prepare(folder, input: job.InputPath);
        using var phases = new Phases(job.Log);
        phases.Enter("writing");
        if (job.CheckpointFolder?.Is(output) is not true)
        {
            new CheckpointWriter(output).Write(pages.Solution.CheckpointOf(pages.Bag, job.Plan));
        }

        var writer = new ResultWriter(pages, output, job.Log);
        writer.WriteAll(clock);
        phases.Leave();
        writer.LogDone(clock());
    }
}
