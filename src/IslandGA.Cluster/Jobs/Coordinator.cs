using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;
using IslandGA.Cluster.Network;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Jobs;

/// <summary>
/// Runs one round of a job from the driver: it keeps the best layout, and decides when the round is over.
/// A round ends in three steps. With a reason to stop, the islands are called in. Once they have all finished, or are
/// overdue, it closes: the partitions give their last counts. Then it ends.
/// </summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers
{
    /// <summary>How long the islands, and then the partitions, get for their last reports.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly Round _round;
    private readonly TaskCompletionSource<SearchState> _outcome;
    private readonly JobNodes _nodes;
    private readonly Placement _placement;
    private readonly ArchiveWatch _archive;
    private readonly IAgenda _agenda;
    private StopReason? _reason;
    private bool _isClosing;

    /// <param name="table">Null in one process.</param>
    public Coordinator(Round round, Parcel? table, ILogger log, TaskCompletionSource<SearchState> outcome)
    {
        (_round, _outcome) = (round, outcome);
        var opening = round.OpeningWith(table?.Length ?? 0);
        _nodes = new JobNodes(
            round.Job,
            table,
            beat => opening with { Beat = beat, HasLayout = _agenda!.Best is not null },
            Context
        );
        _placement = new Placement(round, _nodes, log);
        _archive = new ArchiveWatch(round.Job, round.Settings.Archive, _nodes, log);
        _agenda = round.IsDivided
            ? new BagAgenda(round, focus => _archive.Forget(focus.Scope))
            : new WholeAgenda(round);
        Receive<NodesChanged>(Update, _ => !_isClosing);
        Receive<WantChunks>(wanted => _nodes.Serve(wanted, Sender));
        Receive<WantParts>(wanted => Sender.Tell(PartsPost.Answer(wanted, round.Puzzle)));
        Receive<JobReady>(MarkReady);
        Receive<IslandReport>(Record);
        Receive<PartitionReport>(Record);
        Receive<Pulse>(_ => Oversee());
        Receive<Stop>(stop => Finish(stop.Reason));
        Receive<Overdue>(_ => End(), _ => _isClosing);
        Receive<Overdue>(_ => Close());
        Receive<JobFailed>(failure => Fail(failure.AsException()));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private SearchState State =>
        new(_agenda.Best, [.. _placement.Islands.Select(island => island.State)], _archive.State, _reason)
        {
            Progress = JobProgress.OfSearch(_agenda.Progress, _round.Puzzle.Poses.Shreds),
        };

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Pulse), new Pulse(), JobNodes.Interval);
        if (_round.Time is { } time)
        {
            var delay = time > TimeSpan.Zero ? time : TimeSpan.Zero;
            Timers.StartSingleTimer(nameof(Stop), new Stop(StopReason.Time), delay);
        }
    }

    protected override void PreRestart(Exception reason, object message) => Fail(reason);

    /// <summary>Stopped from outside only when the actor system has ended.</summary>
    protected override void PostStop() => _outcome.TrySetResult(State with { StopReason = StopReason.ClusterLost });

    private void Update(NodesChanged changed)
    {
        _nodes.Update(changed.Nodes);
        _placement.Direct();
        _archive.Inspect();
    }

    private void MarkReady(JobReady ready)
    {
        if (!_isClosing && _nodes.MarkReady(Names.NameOf(Sender.Path.Address), ready.Cores))
        {
            _placement.Direct();
        }
    }

    private void Oversee()
    {
        if (_nodes.AreLost)
        {
            _reason = StopReason.ClusterLost;
            End();
            return;
        }

        if (!_isClosing)
        {
            _nodes.Beat(State.Progress?.Ending(_round.Headway));
            _placement.Direct();
            _archive.Inspect();
        }

        if (_reason is not null && _agenda.Best is not null)
        {
            _nodes.TellAll(new FinishJob(_round.Job));
        }
    }

    private void Record(IslandReport report)
    {
        var island = _placement.Islands.ElementAtOrDefault(report.Island);
        if (island is null || island.Node != Names.NameOf(Sender.Path.Address))
        {
            return;
        }

        var hadLayout = _agenda.Best is not null;
        island.Update(report);
        foreach (var news in _agenda.Note(island, report).Where(_ => _reason is null))
        {
            Sender.Tell(news);
        }

        _round.OnProgress?.Invoke(State);
        Decide(hasFirstLayout: !hadLayout && _agenda.Best is not null);
    }

    private void Decide(bool hasFirstLayout)
    {
        var islands = _placement.Islands;
        if (_reason is not null && hasFirstLayout)
        {
            CallIn();
        }
        else if (islands.Any(island => island.Report is { IsExhausted: true }))
        {
            Finish(StopReason.Exhausted);
        }
        else if (_round.StopsOnConvergence && _agenda.HasConverged(islands))
        {
            Finish(StopReason.Converged);
        }

        if (!_isClosing && islands.All(island => island.Report is { IsFinished: true }))
        {
            _reason ??= StopReason.Generations;
            if (_reason == StopReason.Exhausted && islands.All(island => island.HasLostNothing))
            {
                _reason = StopReason.Optimal;
            }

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
        if (_reason is null)
        {
            _reason = reason;
            CallIn();
        }
    }

    /// <summary>
    /// Asks the islands to stop. However early the time is up, there has to be one layout to write first.
    /// </summary>
    private void CallIn()
    {
        _nodes.TellAll(new FinishJob(_round.Job));
        if (_agenda.Best is not null)
        {
            Timers.StartSingleTimer(nameof(Overdue), new Overdue(), Grace);
        }
    }

    private void Close()
    {
        _isClosing = true;
        _archive.Inspect();
        Timers.StartSingleTimer(nameof(Overdue), new Overdue(), Grace);
        if (_archive.IsCurrent)
        {
            End();
        }
    }

    private void End()
    {
        if (_nodes.AreAllAway && _reason is StopReason.Time or StopReason.Interrupted)
        {
            _reason = StopReason.ClusterLost;
        }

        _agenda.Close();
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
        _nodes.TellAll(new CloseJob(_round.Job));
        _archive.Close();
        Context.Stop(Self);
    }

    public sealed record Stop(StopReason Reason);

    private sealed record Pulse;

    private sealed record Overdue;
}
