using Akka.Actor;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Nodes;
using IslandGA.Core.Evolution;

namespace IslandGA.Cluster.Jobs;

/// <summary>Runs one round of a job from the driver: it keeps the best layout, and decides when the round is over.</summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>How long the islands, and then the partitions, get for their last reports.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    /// <summary>How many beats a job waits for a node to come back when none is left.</summary>
    private const int BeatsAlone = 15;

    private readonly SearchRequest _request;
    private readonly TaskCompletionSource<SearchState> _outcome;
    private readonly JobNodes _nodes;
    private readonly ArchiveWatch _archive;
    private Individual? _best;
    private StopReason? _reason;
    private bool _isClosing;
    private int _beatsAlone;

    public Coordinator(SearchRequest request, IActorRef archive, RunLog log, TaskCompletionSource<SearchState> outcome)
    {
        (_request, _outcome) = (request, outcome);
        _nodes = new JobNodes(request, Context, log);
        _archive = new ArchiveWatch(request.Job, request.Settings.Archive, archive, log);
        _best = request.Seed is null ? null : new Individual(request.Seed, request.Puzzle);
        Receive<NodesChanged>(changed => _nodes.Update(changed.Nodes), _ => !_isClosing);
        Receive<WantChunk>(wanted => Sender.Tell(_nodes.Chunk(wanted.Index) ?? (object)new CloseJob(request.Job)));
        Receive<JobReady>(ready => _nodes.MarkReady(Sender.Path.Address, ready.Cores));
        Receive<IslandReport>(Record);
        Receive<PartitionReport>(Record);
        Receive<Pulse>(_ => Oversee());
        Receive<Stop>(stop => Finish(stop.Reason));
        Receive<Overdue>(_ => Close());
        Receive<JobFailed>(failure => Fail(new InvalidOperationException($"A node gave up the job: {failure.Reason}")));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private SearchState State => new(_best, [.. _nodes.Islands.Select(island => island.State)], _archive.State, _reason);

    protected override void PreStart()
    {
        _archive.Inspect(Self);
        Timers.StartPeriodicTimer(nameof(Pulse), new Pulse(), Beat);
        if (_request.Time is { } time)
        {
            Timers.StartSingleTimer(nameof(Stop), new Stop(StopReason.Time), time > TimeSpan.Zero ? time : TimeSpan.Zero);
        }
    }

    protected override void PreRestart(Exception reason, object message) => Fail(reason);

    /// <summary>Stopped from outside only when the cluster has shut the driver out.</summary>
    protected override void PostStop() => _outcome.TrySetResult(State with { StopReason = StopReason.ClusterLost });

    private void Oversee()
    {
        _beatsAlone = _nodes.AreAllAway ? _beatsAlone + 1 : 0;
        if (_beatsAlone > BeatsAlone)
        {
            Finish(StopReason.ClusterLost);
            return;
        }

        if (!_isClosing)
        {
            _nodes.Direct();
            _archive.Inspect(Self);
        }

        if (_reason is not null && _best is not null)
        {
            _nodes.TellAll(new FinishJob(_request.Job));
        }
    }

    private void Record(IslandReport report)
    {
        var island = _nodes.Islands.ElementAtOrDefault(report.Island);
        if (island is null || island.Node != NodeServices.NameOf(Sender.Path.Address))
        {
            return;
        }

        var puzzle = _request.Puzzle;
        var best = puzzle.Geometry.Unpack(report.Best) is { } layout ? new Individual(layout, puzzle) : null;
        island.Update(report, best);
        if (island.Elite is { } elite && elite.Cost < (best?.Cost ?? long.MaxValue))
        {
            // The island has been restarted, and gets back what it had found.
            Sender.Tell(new Migrant(_request.Job, puzzle.Geometry.Pack(elite.Layout)));
        }

        var isFirst = _best is null && best is not null;
        _best = isFirst || best?.Cost < _best?.Cost ? best : _best;
        _request.OnProgress?.Invoke(State);
        Decide(isFirst);
    }

    private void Decide(bool hasFirstLayout)
    {
        var islands = _nodes.Islands;
        if (_reason is not null && hasFirstLayout)
        {
            CallIn();
        }
        else if (islands.Any(island => island.Report is { IsExhausted: true }))
        {
            Finish(StopReason.Exhausted);
        }
        else if (_request.StopsOnConvergence && islands.All(island => island.Report is { HasConverged: true }))
        {
            Finish(StopReason.Converged);
        }

        if (!_isClosing && islands.All(island => island.Report is { IsFinished: true }))
        {
            _reason =
                _reason == StopReason.Exhausted && islands.All(island => island.HasLostNothing)
                    ? StopReason.Optimal
                    : _reason ?? StopReason.Generations;
            Close();
        }
    }

    private void Record(PartitionReport report)
    {
        _archive.Update(report);
        if (_isClosing && _archive.IsCurrent)
        {
            End();
        }
    }

    private void Finish(StopReason reason)
    {
        if (reason == StopReason.ClusterLost)
        {
            _reason = reason;
            End();
        }
        else if (_reason is null)
        {
            _reason = reason;
            CallIn();
        }
    }

    /// <summary>Asks the islands to stop. However early the time is up, there has to be one layout to write first.</summary>
    private void CallIn()
    {
        _nodes.TellAll(new FinishJob(_request.Job));
        if (_best is not null)
        {
            Timers.StartSingleTimer(nameof(Overdue), new Overdue(), Grace);
        }
    }

    private void Close()
    {
        var wasClosing = _isClosing;
        _isClosing = true;
        _reason = _nodes.AreAllAway ? StopReason.ClusterLost : _reason;
        _archive.Inspect(Self);
        Timers.StartSingleTimer(nameof(Overdue), new Overdue(), Grace);
        if (wasClosing || _archive.IsCurrent)
        {
            End();
        }
    }

    private void End()
    {
        Release();
        _outcome.TrySetResult(State);
    }

    private void Fail(Exception error)
    {
        Release();
        _outcome.TrySetException(error);
    }

    private void Release()
    {
        _nodes.TellAll(new CloseJob(_request.Job));
        _archive.Close();
        Context.Stop(Self);
    }

    /// <summary>The nodes that can take islands now.</summary>
    public sealed record NodesChanged(Address[] Nodes);

    public sealed record Stop(StopReason Reason);

    private sealed record Pulse;

    private sealed record Overdue;
}
