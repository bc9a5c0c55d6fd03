using System.Runtime.ExceptionServices;
using Akka.Actor;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Messages;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Bags;
using IslandGA.Core.Evolution;
using IslandGA.Core.Puzzles;

namespace IslandGA.Cluster.Islands;

/// <summary>
/// Runs an island half a generation at a time. A brood is settled a fixed number of generations after it went to the
/// archive, so the island breeds while it waits, and a run does not depend on how fast the answers come. In a bag it
/// goes round: it is sent on an errand, is briefed for it, breeds until it converges, and rests.
/// </summary>
internal sealed class IslandActor : ReceiveActor, IWithTimers
{
    private const int ReportMilliseconds = 250;

    private readonly IslandSetup _setup;
    private readonly int _id;
    private readonly long _generationLimit;
    private readonly long _run = Random.Shared.NextInt64();
    private readonly IslandTally _tally;
    private readonly ArchiveLink _link;
    private readonly BroodQueue _broods;
    private readonly IIsland _island;

    /// <summary>The same island, if it goes on errands in a bag.</summary>
    private readonly BagIsland? _inBag;
    private readonly Briefing? _briefing;

    /// <summary>The errand that it is being briefed for, if any.</summary>
    private GoOnErrand? _next;
    private ActorSelection[] _targets = [];
    private long _nextReport;
    private bool _isResting;

    public IslandActor(IslandSetup setup, int id, long generationLimit)
    {
        (_setup, _id, _generationLimit) = (setup, id, generationLimit);
        var settings = setup.Settings;
        _inBag = setup.Puzzle.IsDividedUnder(settings)
            ? new BagIsland(setup.Puzzle, settings, id, isFounder: !setup.HasLayout)
            : null;
        _island = _inBag ?? (IIsland)new Island(setup.Puzzle.Breeding, settings, id);
        _tally = new IslandTally(setup, id);
        _link = new ArchiveLink(setup.Job, settings.Archive, Context.System, setup.Node.ArchiveTimeout);
        var archive =
            settings.Archive.Kind == ArchiveKind.Off
                ? null
                : new ArchiveClient(settings.Archive, Rng.Mix(~settings.Seed) + (ulong)id, _link.AskAsync);
        _broods = new BroodQueue(archive);
        _briefing = _inBag is null ? null : new Briefing(setup, _inBag, archive);
        if (setup.Start is { } start)
        {
            _island.Admit(start);
        }

        Receive<Continue>(_ => Work());
        Receive<Migrant>(TakeIn);
        Receive<SendMigrantsTo>(targets => _targets = [.. targets.Paths.Select(Context.ActorSelection)]);
        Receive<GoOnErrand>(GoOn);
        Receive<Briefed>(SetOut, briefed => briefed.Errand.Number == _next?.Number);
        Receive<Briefed>(_ => { });
        Receive<Status.Failure>(failure => NoteFailure(failure.Cause));
        Receive<FinishJob>(_ => Report());
        Receive<Remind>(_ => Report());
        Self.Tell(Continue.Instance);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>That which its layouts are of.</summary>
    private IPuzzle Puzzle => _inBag?.Puzzle ?? _setup.Puzzle;

    private long? BestCost => _island.Best?.Cost + (_inBag?.CostOfRest ?? 0);

    /// <summary>Whether it is making a bag's first layout, before any errand.</summary>
    private bool IsFounding => _inBag is { Errand: 0, HasConverged: false };

    /// <summary>However early it is called in, a job needs one layout.</summary>
    private bool OwesLayout => _island.Best is null && _broods.Count == 0 && (_inBag is null || IsFounding);

    private bool IsAtLimit =>
        _island.Generations + _broods.Count >= _generationLimit
        || _tally.IsExhausted
        || (_setup.Finish.IsCancellationRequested && !OwesLayout);

    private bool RestsOnConvergence => _inBag is not null || _setup.RestsOnConvergence;

    private bool IsDone => (RestsOnConvergence && _island.HasConverged) || (IsFounding && !OwesLayout);

    private bool MayBreed => !IsAtLimit && !IsDone && _next is null;

    protected override void PostStop() => _setup.Node.Board.Islands.TryRemove(Self, out _);

    /// <summary>One step. Between two, it reads its other messages.</summary>
    private void Work()
    {
        if (MayBreed && _broods.Count <= _setup.Settings.Archive.Lag)
        {
            // A bag's first layout is bred once, and its key would be as long as the bag.
            var brood = _island.Breed(_setup.Finish);
            _broods.Add(brood, isScreened: !IsFounding);
        }
        else if (_broods.Count == 0)
        {
            Rest();
            return;
        }
        else if (_broods.OldestScreening is { IsCompleted: false } screening)
        {
            screening.PipeTo(Self, success: () => Continue.Instance, failure: _ => Continue.Instance);
            return;
        }
        else
        {
            Settle();
        }

        Self.Tell(Continue.Instance);
    }

    /// <summary>The report is repeated, since nothing else would follow a lost one.</summary>
    private void Rest()
    {
        _isResting = true;
        if (_island.HasConverged)
        {
            _briefing?.NoteSearched();
        }

        Timers.StartPeriodicTimer(nameof(Remind), new Remind(), TimeSpan.FromSeconds(1));
        Report();
    }

    /// <summary>
    /// Orders are repeated until they are reported on, so an old one is dropped and a known one only tells the team.
    /// </summary>
    private void GoOn(GoOnErrand order)
    {
        if (_inBag is null || order.Number < (_next?.Number ?? _inBag.Errand))
        {
            return;
        }

        if (order.Number == _inBag.Errand)
        {
            WorkInTeam(order.Team);
            return;
        }

        if (order.Number != _next?.Number)
        {
            _broods.Clear();
            _briefing!.PrepareAsync(order).PipeTo(Self);
        }

        _next = order;
    }

    private void SetOut(Briefed briefed)
    {
        _inBag!.TurnTo(briefed.Errand, briefed.Tried);
        WorkInTeam(_next!.Team);
        _next = null;
    }

    /// <summary>A briefing that was broken off as the job ended is no fault.</summary>
    private void NoteFailure(Exception cause)
    {
        if (!_setup.Finish.IsCancellationRequested)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }

    private void WorkInTeam(int team)
    {
        _inBag!.Team = team;
        if (_isResting)
        {
            _isResting = false;
            Timers.Cancel(nameof(Remind));
            Self.Tell(Continue.Instance);
        }
    }

    private void Settle()
    {
        var (brood, screening) = _broods.TakeOldest();
        _tally.Count(screening);
        _island.Settle(brood, _setup.Finish);

        // In a bag, the coordinator passes migrants on among the islands that share a focus.
        if (_inBag is null && _island.Generations % _setup.Settings.MigrationInterval == 0)
        {
            Emigrate();
        }

        // The report goes first, so that the coordinator knows of every cost that the log shows.
        var isLineDue = _tally.IsLineDue;
        if (isLineDue || Environment.TickCount64 >= _nextReport)
        {
            Report();
        }

        if (isLineDue)
        {
            _tally.Log(_island, BestCost!.Value);
        }
    }

    private void Emigrate()
    {
        foreach (var emigrant in _island.Elite(_setup.Settings.Migrants))
        {
            var migrant = new Migrant(_setup.Job, _setup.Puzzle.Pack(emigrant.Layout));
            Array.ForEach(_targets, target => target.Tell(migrant));
            _tally.MigrantBytes += (long)migrant.Layout.Length * _targets.Length;
        }
    }

    private void TakeIn(Migrant migrant)
    {
        // One that comes early is sent again, after the first report from the new focus.
        if (_next is null && Puzzle.Unpack(migrant.Layout) is { } layout && _island.Admit(layout))
        {
            _tally.MigrantsAccepted++;
        }
    }

    private void Report()
    {
        // An errand or a lone search ends with this report, so it waits for the brood that is still out.
        var hasConverged = _island.HasConverged && (_isResting || !RestsOnConvergence);
        _nextReport = Environment.TickCount64 + ReportMilliseconds;
        _setup.Node.Board.Islands[Self] = _tally.StatusOf(_island, BestCost);
        _setup.Coordinator.Tell(
            new IslandReport(
                _setup.Job,
                _id,
                _run,
                _island.Generations,
                _island.Children,
                _tally.Duplicates,
                _tally.Unchecked,
                _tally.MigrantsAccepted,
                _link.BytesSent + _tally.MigrantBytes,
                hasConverged,
                _tally.IsExhausted,
                IsFinished: IsAtLimit && _broods.Count == 0,
                _island.Best is { } best ? Puzzle.Pack(best.Layout) : [],
                BestCost ?? long.MaxValue,
                _inBag?.Errand ?? 0,
                _inBag?.Team ?? 1,
                _inBag is { Errand: > 0 } && hasConverged ? _inBag.SureShare() : 0
            )
        );
    }

    public sealed record SendMigrantsTo(string[] Paths);

    private sealed record Remind;

    private sealed record Continue
    {
        public static readonly Continue Instance = new();
    }
}
