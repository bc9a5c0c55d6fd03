using System.Diagnostics;
using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Core.Puzzles;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Teaching;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// Scores the chips of many pages in rounds. It assembles what is sure, learns the bag's print and wear from that, and
/// looks up only the edges that are still open.
/// </summary>
internal sealed class SackScorer : IScorer
{
    /// <summary>
    /// A round that merges this share of the fragments is followed by another, without weaving and before any lesson.
    /// </summary>
    private const double Brisk = 0.4;

    /// <summary>
    /// One that merges less than this share of them, or than that of all chips, is the last without a lesson.
    /// </summary>
    private const double Slow = 0.15;
    private const double SlowOfChips = 0.02;

    /// <summary>With fewer sure fragments for each chip than this, what is left is best found by the islands.</summary>
    private const double LeastLoose = 0.05;

    /// <summary>A lesson needs so many sure joins, and so many times as many as the last one had.</summary>
    private const int LeastTaught = 400;
    private const double MoreTaught = 1.04;

    /// <summary>A lesson and the rounds after it take about so many times as long as describing does.</summary>
    private const int DescribingsOfLesson = 4;

    /// <summary>Weaving takes about so many times as long as merging does.</summary>
    private const int MergingsOfWeaving = 6;

    private readonly ChipCost _cost;
    private readonly Roll _roll;
    private readonly Stages _stages;
    private readonly IStage _rounds;
    private readonly ScoringContext _context;
    private readonly int _stepsOfSheet;
    private readonly TimeSpan _describing;
    private SackState _state;
    private DescribedChips _described;
    private Growth _growth;

    /// <param name="stages">Those that follow from the chips' basis.</param>
    public SackScorer(ChipSet chips, int stepsOfSheet, Stages stages, ScoringContext context)
    {
        (_roll, _stages, _context) = (chips.Roll, stages, context);
        _cost = new ChipCost(chips) { TrustedNodes = context.TrustedNodes };
        _stepsOfSheet = stepsOfSheet;
        _rounds = stages.Under($"{context.Learns}").Open("rounds");
        _state = SackState.In(_rounds, _roll);

        var clock = Stopwatch.StartNew();
        _described = Described();
        _growth = new Growth(_described.Table, _state.Grown);
        _describing = clock.Elapsed;
    }

    public int Slack => 0;

    public Func<Draft, IPuzzle?>? Rescore => null;

    private bool IsLoose => _growth.Fragments > LeastLoose * _roll.Keys.Length;

    private bool IsLessonDue =>
        IsLoose
        && _growth.State.Sure.Length >= Math.Max(LeastTaught, MoreTaught * _state.JoinsTaught)
        && _context.HasTimeFor(DescribingsOfLesson * _describing);

    /// <summary>
    /// Whether the chips are clearly of more than one sheet. Few are quickly scored at once even so, and very many are
    /// not, whatever their sheet seems to be.
    /// </summary>
    public static bool IsFor(ChipSizes chips, int stepsOfSheet)
    {
        const double LeastSheets = 1.5;
        var ofSheets = LeastSheets * stepsOfSheet / chips.Pitch;
        return chips.Poses.Shreds > Math.Clamp(ofSheets, ChipDivision.MostUndivided, Growth.MostTried);
    }

    public Candidates Retrieve()
    {
        while (!_state.IsFinished)
        {
            var (before, clock) = ((_growth.Fragments, _growth.HasFewOpen), Stopwatch.StartNew());
            Grow();
            var goesOn = _context.HasTimeFor(2 * clock.Elapsed) && GoesOnFrom(before);
            Keep(_state with { IsFinished = !goesOn });
        }

        return new Candidates(() => new Verified(new ChipPuzzle(_growth.Evidence, pins: []), _growth.State.Layout));
    }

    /// <summary>Whether another round is worth its time, if need be after a lesson.</summary>
    private bool GoesOnFrom((int Fragments, bool HadFewOpen) before)
    {
        if (before.HadFewOpen && !IsLoose)
        {
            return false;
        }

        var merged = before.Fragments - _growth.Fragments;
        var hasPaid = merged >= Math.Max(Slow * before.Fragments, SlowOfChips * _roll.Keys.Length);
        var isBrisk = hasPaid && merged >= Brisk * before.Fragments;
        return isBrisk || (IsLessonDue && Learn()) || hasPaid || (_growth.HasFewOpen && !before.HadFewOpen);
    }

    private void Grow()
    {
        _context.StartScoring();
        var isRefereed = _growth.HasFewOpen && _state.Learned is null;
        _growth = _growth.LookedUp(_context.Workforce, _stages.Interrupt);
        if (isRefereed)
        {
            _context.Enter("refereeing");
            _growth = _growth.Refereed(open =>
                new Verification(_described with { Table = open }, _roll, _stages).Refereed().Corrections
            );
        }

        _context.Enter("merging");
        var (before, clock) = (_growth.Fragments, Stopwatch.StartNew());
        _growth = _growth.Merged();
        if (
            IsLoose
            && before - _growth.Fragments < Brisk * before
            && _context.HasTimeFor(MergingsOfWeaving * clock.Elapsed)
        )
        {
            _growth = _growth.Woven(_stages.Interrupt);
        }

        Keep(_state);
        _context.ForgetWork();
        _context.Log.Info(
            "growth",
            "",
            ("sureJoins", _growth.State.Sure.Length),
            ("fragments", _growth.Fragments),
            ("openEdges", _growth.OpenEdges)
        );
    }

    /// <summary>False if the networks stay as they are.</summary>
    private bool Learn()
    {
        if (_context.StartLearning() is not { } allowance)
        {
            return false;
        }

        var (layout, sure) = (_growth.State.Layout, _growth.State.Sure);
        var lesson = new Lesson(
            SureJoins.Of(layout, sure, _growth.Evidence, _described),
            allowance.Share(0.5),
            _stages.Headway,
            new Rng((ulong)sure.Length)
        );
        var (sides, ends) = lesson.Teach(_state.Networks);
        _stages.Interrupt.ThrowIfCancellationRequested();
        LogLesson("long edges", sides);
        LogLesson("ends", ends);
        _state = _state with { JoinsTaught = sure.Length };
        if (!sides.HasGained && !ends.HasGained)
        {
            return false;
        }

        _state = _state with { Learned = new ChipNetworks(sides.Network, ends.Network) };
        _described = Described();
        _growth = _growth.Redescribed(_described.Table);
        return true;
    }

    private DescribedChips Described()
    {
        _context.Enter("describing");
        var described = _cost.Describe(_state.Networks, _stages, _state.Kinships);
        _state = _state with { Kinships = described.Kinships };
        return described with { Table = described.Table.AsBag(_stepsOfSheet) };
    }

    private void Keep(SackState state) => (_state = state with { Grown = _growth.State }).KeepIn(_rounds);

    private void LogLesson(string edges, Schooled outcome) =>
        _context.Log.Info(
            "lesson",
            $"what was learned of the {edges} is {(outcome.HasGained ? "kept" : "dropped")}",
            ("surpriseBefore", Math.Round(outcome.Before, 2)),
            ("surpriseAfter", Math.Round(outcome.After, 2))
        );
}
