using Akka.Actor;
using IslandGA.Cluster.Archive;
using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;

namespace IslandGA.Cluster.Islands;

/// <summary>
/// Runs an island half a generation at a time. A brood is settled a fixed number of generations after it went to the
/// archive, so the island breeds while it waits, and a run does not depend on how fast the answers come.
/// </summary>
internal sealed class IslandActor : ReceiveActor
{
    /// <summary>Threads of their own, one a core. On the shared pool, islands would starve the cluster's heartbeats.</summary>
    public const string Dispatcher = "islandga.island-dispatcher";

    private const int ReportMilliseconds = 250;

    private readonly IslandSetup _setup;
    private readonly int _id;
    private readonly long _generationLimit;
    private readonly long _run = Random.Shared.NextInt64();
    private readonly IslandTally _tally;
    private readonly ArchiveLink _link;
    private readonly ArchiveClient? _archive;
    private readonly Queue<(Brood Brood, Task<Screening> Screening)> _broods = new();
    private readonly IIsland _island;
    private Task<Screening> _latest = Task.FromResult(default(Screening));
    private ActorSelection[] _targets = [];
    private long _nextReport;

    public IslandActor(IslandSetup setup, int id, long generationLimit)
    {
        (_setup, _id, _generationLimit) = (setup, id, generationLimit);
        var settings = setup.Settings;
        _island = IIsland.For(setup.Puzzle, settings, id);
        _tally = new IslandTally(setup, id);
        _link = new ArchiveLink(setup.Job, settings.Archive, setup.Archive, setup.Node.ArchiveTimeout);
        _archive =
            settings.Archive.Kind == ArchiveKind.Off
                ? null
                : new ArchiveClient(settings.Archive, Rng.Mix(~settings.Seed) + (ulong)id, _link.AskAsync);
        if (setup.Seed is { } seed)
        {
            _island.Admit(seed);
        }

        Receive<Continue>(_ => Work());
        Receive<Migrant>(TakeIn);
        Receive<SendMigrantsTo>(targets => _targets = [.. targets.Paths.Select(Context.ActorSelection)]);
        Receive<FinishJob>(_ => Report());
        Self.Tell(Continue.Instance);
    }

    private bool MayBreed =>
        _island.Generations + _broods.Count < _generationLimit
        && !_tally.IsExhausted
        && (!_setup.Finish.IsCancellationRequested || (_island.Best is null && _broods.Count == 0));

    protected override void PostStop() => _setup.Node.Islands.TryRemove(Self, out _);

    private void Work()
    {
        if (MayBreed && _broods.Count <= _setup.Settings.Archive.Lag)
        {
            Breed();
        }
        else if (_broods.Count == 0)
        {
            Report();
            return;
        }
        else if (_broods.Peek().Screening is { IsCompleted: false } screening)
        {
            screening.PipeTo(Self, success: _ => Continue.Instance, failure: _ => Continue.Instance);
            return;
        }
        else
        {
            Settle();
        }

        Self.Tell(Continue.Instance);
    }

    private void Breed()
    {
        var brood = _island.Breed(_setup.Finish);
        if (_archive is { } archive)
        {
            _latest = _latest.ContinueWith(_ => archive.ScreenAsync(brood), TaskScheduler.Default).Unwrap();
        }

        _broods.Enqueue((brood, _latest));
    }

    private void Settle()
    {
        var (brood, screening) = _broods.Dequeue();
        _tally.Count(screening.GetAwaiter().GetResult());
        _island.Settle(brood, _setup.Finish);
        if (_island.Generations % _setup.Settings.MigrationInterval == 0)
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
            _tally.Log(_island);
        }
    }

    private void Emigrate()
    {
        foreach (var emigrant in _island.Elite(_setup.Settings.Migrants))
        {
            var migrant = new Migrant(_setup.Job, _setup.Puzzle.Geometry.Pack(emigrant.Layout));
            Array.ForEach(_targets, target => target.Tell(migrant));
            _tally.MigrantBytes += (long)migrant.Layout.Length * _targets.Length;
        }
    }

    private void TakeIn(Migrant migrant)
    {
        if (_setup.Puzzle.Geometry.Unpack(migrant.Layout) is { } layout && _island.Admit(layout))
        {
            _tally.MigrantsAccepted++;
        }
    }

    private void Report()
    {
        _nextReport = Environment.TickCount64 + ReportMilliseconds;
        _setup.Node.Islands[Self] = _tally.StatusOf(_island);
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
                _island.HasConverged,
                _tally.IsExhausted,
                IsFinished: !MayBreed && _broods.Count == 0,
                _island.Best is { } best ? _setup.Puzzle.Geometry.Pack(best.Layout) : []
            )
        );
    }

    public sealed record SendMigrantsTo(string[] Paths);

    private sealed record Continue
    {
        public static readonly Continue Instance = new();
    }
}
