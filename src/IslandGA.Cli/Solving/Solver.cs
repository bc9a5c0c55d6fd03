using System.Diagnostics;
using IslandGA.Cli.Settings;
using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Work;
using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Scoring;

namespace IslandGA.Cli.Solving;

/// <summary>From shreds to a layout: scores the joins, then lets the islands search.</summary>
/// <param name="timeLeft">Null without a time limit.</param>
internal sealed class Solver(Bag bag, SolvePlan plan, Func<TimeSpan?> timeLeft, CancellationToken interrupt)
{
    /// <summary>The most of the remaining time that training may take.</summary>
    private const double TrainingShare = 0.6;

    /// <summary>The first round only has to get most joins right, for the cost to learn from.</summary>
    private const int ScoutGenerations = 6;

    /// <summary>A second round scores all pairs again, which is only worth it with several times as long still to go.</summary>
    private const int ScoringsForTwoRounds = 4;

    private readonly string _job = JobName.New();
    private int _round;

    public int Slack { get; set; }

    public Verdicts Verdicts { get; init; } = Verdicts.None;

    public RunLog? Log { get; init; }

    public Action<Standing> Report { get; init; } = _ => { };

    /// <summary>Of each phase that is no search.</summary>
    public Headway Headway { get; init; } = new();

    /// <summary>Told when a phase starts.</summary>
    public Action<string> OnPhase { get; init; } = _ => { };

    public Action<Solution> OnBest { get; init; } = _ => { };

    public async Task<Solution> SolveAsync(Task<Driver> driver)
    {
        var (puzzle, scouted) = await ScoreAsync(driver);
        if (scouted is not null && IsCutShort(scouted))
        {
            // The first round may have ended in good time, which then ran out while it was learned from.
            var ranOut = scouted.Search.StopReason is not (StopReason.Interrupted or StopReason.ClusterLost);
            return ranOut ? scouted with { Search = scouted.Search with { StopReason = StopReason.Time } } : scouted;
        }

        return puzzle == scouted?.Unpinned && plan is { Stop: StopRule.Converged, Generations: null } && IslandsAgree(scouted)
            ? scouted with { Search = scouted.Search with { StopReason = StopReason.Converged } }
            : await SearchAsync(await driver, puzzle, scouted?.Best.Layout);
    }

    /// <summary>The final puzzle, and the first round's solution, if there was such a round.</summary>
    public async Task<(Puzzle Puzzle, Solution? Scouted)> ScoreAsync(Task<Driver> driver)
    {
        Allowance NewAllowance() => new(timeLeft() * TrainingShare, interrupt);
        using var workforce = new Workforce(_job, driver, Headway);
        var scorer = bag.NewScorer(plan, new ScoringContext(NewAllowance, OnPhase, Headway, workforce, Log, interrupt));
        Slack = scorer.Slack;
        OnPhase("scoring");
        var clock = Stopwatch.StartNew();
        var (puzzle, scoringTime) = (scorer.Score(), clock.Elapsed);
        if (scorer.Rescore is not { } rescore || timeLeft() < ScoringsForTwoRounds * scoringTime)
        {
            return (puzzle, null);
        }

        var scouted = await SearchAsync(await driver, puzzle, seed: null, isScouting: true);
        return (IsCutShort(scouted) ? puzzle : rescore(scouted) ?? puzzle, scouted);
    }

    public async Task<Solution> SearchAsync(Driver driver, Puzzle puzzle, Layout? seed, bool isScouting = false)
    {
        OnPhase($"round {++_round}");
        var pins = Verdicts.Pins;
        var taught = puzzle.Geometry.TaughtBy(pins) ?? puzzle;
        var pinned = pins.Length == 0 ? puzzle : taught.Geometry.With(pins);
        var request = new SearchRequest(JobName.OfRound(_job, _round), pinned, plan.Search)
        {
            Seed = pins.Length == 0 ? seed : Pinned(seed, taught),
            Islands = plan.Islands,
            Time = isScouting ? timeLeft() / 4 : timeLeft(),
            Generations = isScouting ? ScoutGenerations : plan.Generations,
            StopsOnConvergence = plan.Stop == StopRule.Converged,
        };
        var history = new CostHistory();
        Solution SolutionOf(SearchState state) => new(pinned, taught, puzzle, Verdicts, state.Best!, state, Slack, history);
        void Follow(SearchState state)
        {
            if (state.Best is { } best)
            {
                history.Note(state);
                OnBest(SolutionOf(state));
                var share = (double?)state.Generations / request.Generations ?? 1 - (timeLeft() / request.Time);
                var activity = $"round {_round}, generation {state.Generations}, best cost {best.Cost}";
                Report(new Standing(activity, share, state.Progress));
            }
        }

        var search = await driver.SearchAsync(request with { OnProgress = Follow }, interrupt);
        Follow(search);
        return SolutionOf(search);
    }

    /// <summary>
    /// With the usual interval the first round ends before any migrant is sent, so islands that agree have found their layout
    /// apart. Those of a bag share one layout, and their agreement says nothing.
    /// </summary>
    private bool IslandsAgree(Solution scouted) =>
        !scouted.Puzzle.IsDividedUnder(plan.Search)
        && scouted.Search.Islands.Count(island => island.BestCost - scouted.Best.Cost < scouted.Puzzle.Geometry.LeastGain) > 1;

    private bool IsCutShort(Solution scouted) =>
        scouted.Search.StopReason is StopReason.Interrupted or StopReason.ClusterLost || timeLeft() <= TimeSpan.Zero;

    private Layout Pinned(Layout? layout, Puzzle puzzle)
    {
        if (puzzle.Geometry.Honour(layout, Verdicts.Pins) is { } honoured)
        {
            return honoured;
        }

        var trouble = bag.Completed(plan, puzzle).Grid is { } grid
            ? $"on --grid {grid} at once. Remove some pins, or solve afresh on a larger grid."
            : "at once. Remove some pins.";
        throw new RefusalException(ExitCode.Input, $"No way was found to lay all pinned shreds {trouble}");
    }
}
