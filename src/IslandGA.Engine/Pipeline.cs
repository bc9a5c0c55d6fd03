using IslandGA.Core.Logging;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Judging;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;

namespace IslandGA.Engine;

/// <summary>
/// The whole story of a job, stage by stage. Each takes from its case what an earlier run has finished.
/// </summary>
internal static class Pipeline
{
    /// <param name="reviewer">Null if nobody looks at the pages before they are written.</param>
    public static async Task<SolveResult> SolveAsync(
        ShredSource source,
        SolveOptions options,
        Reviewer? reviewer,
        CancellationToken interrupt
    )
    {
        await using var job = await Job.StartAsync(source, options, interrupt);
        using var files = source.List(job.Log);

        var scans = Ingest(job, files);
        var bag = Calibrate(job, scans);
        var docket = job.DocketOn(bag);
        await using var saver = new CheckpointSaver(bag, job.Plan, job.Case.Folder, job.Log);
        var solver = job.SolverFor(bag, docket.Verdicts, saver.Offer, isReviewed: reviewer is not null);
        var joins = job.Outset.Unchanged is { } stored ? Scored.In(stored) : await ScoreAsync(job, bag, solver);
        var isTakenUp = reviewer is not null && job.Outset.Unchanged is not null;
        var solution = isTakenUp ? solver.AsStored(joins) : await solver.AssembleAsync(joins);
        saver.Offer(solution);
        var edition = Compose(job, bag, solution);
        if (reviewer is not null && !solution.IsBrokenOff)
        {
            edition = await reviewer(job, docket, edition, saver);
        }

        await saver.FinishAsync(edition.Solution);
        var pages = Draw(job, edition);
        Transcribe(job, pages, isTimed: reviewer is null);
        if (options.Saves)
        {
            Write(job, pages, job.Case.Folder!);
        }

        return new SolveResult(pages, folder => WriteLater(job, pages, folder));
    }

    private static Scan[] Ingest(Job job, ShredListing files)
    {
        job.Phases.Enter("reading");
        var scans = new Ingestion(job.Stages, job.Shelf).ScansOf(files);
        return job.Outset.TakeIn(scans, files.Label, job.Stages);
    }

    private static Bag Calibrate(Job job, Scan[] scans)
    {
        job.Phases.Enter("surveying");

        // A job that goes on with the same shreds has told its findings before.
        var earlier = job.Outset.Unchanged?.Sorting;
        var survey = new Survey(earlier is null ? job.Log : null) { Shelf = job.Shelf, Stages = job.Stages };
        var bag = earlier is null
            ? Sorter.Sort(scans, job.Plan, survey)
            : Sorter.SortAgain(scans, earlier, survey) ?? throw job.Outset.OtherShreds(job.Source.Label);
        job.Log.Info(
            "input",
            $"read {scans.Length} shreds",
            ("blank", scans.Length - bag.Placed.Count - bag.SetAside.Count),
            ("setAside", bag.SetAside.Count),
            ("seed", job.Plan.Search.Seed)
        );
        return bag;
    }

    private static async Task<Scored> ScoreAsync(Job job, Bag bag, Solver solver)
    {
        using var scoring = solver.NewScoring();
        var edges = bag.Describe(job.Plan, scoring);
        var candidates = edges.Retrieve();
        var (joins, start) = candidates.Verify();
        return await solver.RefineAsync(
            new Scored(joins, edges.Slack, start).After(job.Outset.Precedent, bag),
            edges,
            scoring
        );
    }

    private static Edition Compose(Job job, Bag bag, Solution solution)
    {
        job.Phases.Enter("rendering");
        return new Edition(bag, job.Plan, solution, job.Turns.Bearings);
    }

    private static Reconstruction Draw(Job job, Edition edition)
    {
        if (job.Phases.Now is null)
        {
            job.Phases.Enter("rendering");
        }

        var pages = new Reconstruction(edition, job.Phases.Headway);
        Remarks.On(pages, job.Log);
        if (pages.Recipe is { } again)
        {
            job.Outset.Recipe?.Compare(again, job.Log);
        }

        job.Phases.Leave();
        return pages;
    }

    /// <summary>Text gets its reserve and what else the search has left, since it can also be had later.</summary>
    private static void Transcribe(Job job, Reconstruction pages, bool isTimed)
    {
        if (!job.Transcriber.IsWanted)
        {
            return;
        }

        job.Phases.Enter("transcribing");
        var pngs = Array.ConvertAll(pages.Pages, page => page.Png);
        var timeLeft = isTimed ? job.TimeLeft - (pages.Bag.TimeToWrite / 2) : null;
        pages.Transcripts = job.Transcriber.TranscriptsOf(pngs, pages.Edition.ResolutionOrGuess, timeLeft, job.Stages);
        job.Phases.Leave();
    }

    private static void Write(Job job, Reconstruction pages, OutputFolder output)
    {
        var clock = job.ClockFromNow();
        using var phases = new Phases(job.Log);
        phases.Enter("writing");
        var writer = new ResultWriter(pages, output, job.Source.Path, job.Log);
        writer.WriteAll(clock);
        phases.Leave();
        writer.LogDone(clock());
    }

    /// <summary>Another folder than the job's own becomes a case too, with all that a person has said.</summary>
    private static void WriteLater(Job job, Reconstruction pages, string folder)
    {
        var output = OutputFolder.Prepare(folder, input: job.Source.Path);
        using var kept = new Case(output, job.Log);
        if (job.Case.Folder?.Is(output) is not true)
        {
            var docket = new CaseVerdicts(output, job.Log).On(
                pages.Bag,
                job.Plan,
                new PinBinder(pages.Bag, kept.Looks),
                precedent: null
            );
            if (pages.Solution.Verdicts.All is { Count: > 0 } verdicts)
            {
                docket.Replace(verdicts, nameof(SolveResult));
            }

            if (pages.Edition.Bearings.Degrees is { Count: > 0 } turns)
            {
                new TurnLog(output).Record(turns);
            }

            new CheckpointWriter(output).Write(pages.Solution.CheckpointOf(pages.Bag, job.Plan));
        }

        Write(job, pages, output);
    }
}
