using System.Diagnostics;
using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Solving;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Measuring.Marking;

namespace IslandGA.Measuring.Bench;

/// <summary>
/// Shreds whose truth is known. They are scored once for each cost, so all runs search one table and only the search is
/// timed.
/// </summary>
internal abstract class BenchCase
{
    private readonly Dictionary<CostKind, (Bag Bag, Scored Scored)> _scored = [];

    protected abstract Scan[] Scans { get; }

    /// <param name="isGreedy">Whether to merge fragments once instead of searching.</param>
    public async Task<Run> RunAsync(
        RunKey key,
        string fingerprint,
        SolvePlan plan,
        bool isGreedy,
        Task<Driver> driver,
        CancellationToken interrupt
    )
    {
        var (bag, scored) = await ScoredAsync(plan, driver, interrupt);
        var puzzle = scored.Puzzle;
        var clock = Stopwatch.StartNew();
        var solver = new Solver(bag, plan, driver, () => plan.Time - clock.Elapsed, interrupt);
        var search = isGreedy ? null : (await solver.AssembleAsync(scored)).Search;
        var best = search?.Best
            ?? puzzle.Breeding.Costed(puzzle.Breeding.Starts(StartKinds.Fragments)[0].Build(new Rng(plan.Search.Seed)));
        var seconds = clock.Elapsed.TotalSeconds;
        if (search?.StopReason == StopReason.Interrupted)
        {
            throw new OperationCanceledException(interrupt);
        }

        var marks = Mark(bag, best.Layout);
        return new Run(
            key,
            fingerprint,
            Values.NameOf(plan.Cost),
            best.Cost,
            puzzle.Breeding.CostOf(TrueLayout(bag, puzzle)),
            marks.Gap,
            marks.Neighbours,
            marks.Lines,
            search?.Generations ?? 0,
            search?.Children ?? 1,
            search?.Duplicates ?? 0,
            search?.Archive.Bytes ?? 0,
            seconds
        );
    }

    protected abstract Marks Mark(Bag bag, Layout layout);

    protected abstract Layout TrueLayout(Bag bag, IPuzzle puzzle);

    protected virtual SolvePlan ForScoring(SolvePlan plan) =>
        new(plan.Grid, plan.Cost, new SearchSettings())
        {
            Cut = plan.Cut,
            Learns = plan.Learns,
            Islands = 1,
        };

    private async Task<(Bag Bag, Scored Scored)> ScoredAsync(
        SolvePlan plan,
        Task<Driver> driver,
        CancellationToken interrupt
    )
    {
        if (!_scored.TryGetValue(plan.Cost, out var scored))
        {
            var scoring = ForScoring(plan);
            var bag = Sorter.Sort(Scans, scoring, new Survey(log: null));
            var solver = new Solver(bag, scoring, driver, () => null, interrupt);
            using var context = solver.NewScoring();
            var edges = bag.Describe(scoring, context);
            var (puzzle, start) = edges.Retrieve().Verify();
            var refined = await solver.RefineAsync(new Scored(puzzle, edges.Slack), edges, context);
            scored = (bag, new Scored(refined.Puzzle, Start: start));
            _scored[plan.Cost] = scored;
        }

        return scored;
    }
}
