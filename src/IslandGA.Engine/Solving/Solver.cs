using IslandGA.Cluster;
using IslandGA.Cluster.Jobs;
using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Engine.Solving;

/// <summary>From shreds to a layout: scores the joins, then lets the islands search.</summary>
/// <param name="timeLeft">Null without a time limit.</param>
internal sealed class Solver(
    Bag bag,
    SolvePlan plan,
    Task<Driver> driver,
    Func<TimeSpan?> timeLeft,
    CancellationToken interrupt
)
{
    /// <summary>The first round only has to get most joins right, for the cost to learn from.</summary>
    private const int ScoutGenerations = 6;
    private const double ScoutingShare = 0.25;

    /// <summary>
    /// A second round scores all pairs again, which is only worth it with several times as long still to go.
    /// </summary>
    private const int ScoringsForTwoRounds = 4;

    private readonly string _job = JobName.New();
    private int _round;

    public Verdicts Verdicts { get; init; } = Verdicts.None;

    public ILogger Log { get; init; } = NullLogger.Instance;

    public Phases? Phases { get; init; }

    public Action<Solution>? OnBest { get; init; }

    public bool SharesPixels { get; init; }

    private bool IsOutOfTime => timeLeft() <= TimeSpan.Zero;

    public ScoringContext NewScoring()
    {
        var stages = bag.Stages with { Interrupt = interrupt };

        var workforce = new Workforce(_job, driver, stages.Headway);
        return new ScoringContext(plan.Learns, timeLeft, Enter, stages, workforce, Log) { SharesPixels = SharesPixels };
    }

    /// <summary>Where the cost can learn from a layout, it searches briefly and scores all pairs again.</summary>
    public async Task<Scored> RefineAsync(Scored first, IScorer scorer, ScoringContext scoring)
    {
        scoring.ForgetWork();
        if (scorer.Rescore is not { } rescore || timeLeft() < ScoringsForTwoRounds * scoring.SinceScoring)
        {
            return first;
        }

        var scouted = await RunRoundAsync(first, ScoutingShare, ScoutGenerations);
        var asScouted = new Scored(first.Puzzle, first.Slack, scouted.Best.Layout) { Scouted = scouted };
        try
        {
            var better = scouted.IsBrokenOff || IsOutOfTime ? null : rescore(scouted.Draft);
            scoring.ForgetWork();
            return asScouted with { Puzzle = better ?? first.Puzzle };
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            return asScouted with { Scouted = scouted.EndedBy(StopReason.Interrupted) };
        }
    }

    /// <summary>Searches to the plan's end, unless the brief round has been all that is possible or needed.</summary>
    public async Task<Solution> AssembleAsync(Scored scored) =>
        scored.Scouted switch
        {
            { IsBrokenOff: true } scouted => scouted,
            { } scouted when IsOutOfTime => scouted.EndedBy(StopReason.Time),
            { } scouted when scouted.Unpinned == scored.Puzzle && HasConverged(scouted) => scouted.EndedBy(
                StopReason.Converged
            ),
            _ => await RunRoundAsync(scored, shareOfTime: 1, plan.Generations),
        };

    /// <summary>Without any search, which might trade what a person has put right for a cheaper layout.</summary>
    public Solution AsStored(Scored stored)
    {
        var pinned = PinnedOf(stored);
        var best = pinned.Breeding.Costed(StartOf(stored)!);
        var none = new ArchiveState(
            Stored: 0,
            Bytes: 0,
            Nodes: [],
            PartitionsLost: 0,
            TimesForgotten: 0,
            BusiestShare: 0
        );
        var search = new SearchState(
            best,
            Islands: [],
            none,
            stored.IsSettled ? StopReason.Converged : StopReason.Time
        );
        return new Solution(pinned, stored.Puzzle, Verdicts, best, search, stored.Slack, new CostHistory());
    }

    private IPuzzle PinnedOf(Scored scored) =>
        Verdicts.Pins.Length == 0 ? scored.Puzzle : scored.Puzzle.With(Verdicts.Pins);

    private Layout? StartOf(Scored scored) =>
        Verdicts.Pins.Length == 0 ? scored.Start : Pinned(scored.Start, scored.Puzzle);

    private void Enter(string phase) => Phases?.Enter(phase);

    private async Task<Solution> RunRoundAsync(Scored scored, double shareOfTime, int? generations)
    {
        var islands = await driver;
        Enter($"round {++_round}");
        var pinned = PinnedOf(scored);
        var request = new Round(JobName.OfRound(_job, _round), pinned, plan.Search)
        {
            Start = StartOf(scored),
            Settled = scored.Settled,
            Islands = plan.Islands,
            Time = timeLeft() * shareOfTime,
            Generations = generations,
            StopsOnConvergence = plan.Stop == StopRule.Converged,
            Headway = bag.Stages.Headway,
        };

        var history = new CostHistory();
        Solution SolutionOf(SearchState state) =>
            new(pinned, scored.Puzzle, Verdicts, state.Best!, state, scored.Slack, history)
            {
                WasSettled = scored.IsSettled,
            };
        void Follow(SearchState state)
        {
            if (state.Best is not null)
            {
                history.Note(state);
                OnBest?.Invoke(SolutionOf(state));
                var shareUsed = (double?)state.Generations / generations ?? 1 - (timeLeft() / request.Time);
                Phases?.Note(state, shareUsed);
            }
        }

        var search = await islands.SearchAsync(request with { OnProgress = Follow }, interrupt);
        Follow(search);
        return SolutionOf(search);
    }

    /// <summary>
    /// With the usual interval the first round ends before any migrant is sent, so islands that agree have found their
    /// layout apart. Those of a bag share one layout, and their agreement says nothing.
    /// </summary>
    private bool HasConverged(Solution scouted)
    {
        bool Agrees(IslandState island) => island.BestCost - scouted.Best.Cost < scouted.Puzzle.Breeding.LeastGain;
        return plan is { Stop: StopRule.Converged, Generations: null }
            && !scouted.Puzzle.IsDividedUnder(plan.Search)
            && scouted.Search.Islands.Count(Agrees) > 1;
    }

    private Layout Pinned(Layout? layout, IPuzzle puzzle)
    {
        if (puzzle.Honour(layout, Verdicts.Pins) is { } honoured)
        {
            return honoured;
        }

        var trouble = bag.Completed(plan, puzzle).Grid is { } grid
            ? $"on {OptionNames.Grid} {grid} at once. Remove some pins, or solve afresh on a larger grid."
            : "at once. Remove some pins.";
        throw new InputException($"No way was found to lay all pinned shreds {trouble}");
    }
}
