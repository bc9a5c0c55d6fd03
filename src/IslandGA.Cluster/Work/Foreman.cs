using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;
using IslandGA.Cluster.Network;
using IslandGA.Core;
using IslandGA.Core.Logging;
using IslandGA.Core.Sharing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Work;

/// <summary>
/// Has the nodes do shared work, from the driver. They keep the work until the foreman is dismissed, so a second plan
/// for it needs nothing sent but its orders.
/// </summary>
internal sealed class Foreman : ReceiveActor, IWithTimers
{
    private readonly string _job;
    private readonly JobNodes _nodes;
    private readonly Headway _headway;
    private readonly ILogger _log;
    private readonly Dictionary<string, int> _doneByNodes = [];
    private (Begin Task, BlockBook Book)? _current;
    private int _orders;

    public Foreman(string job, Parcel work, Headway headway, ILogger log)
    {
        (_job, _headway, _log) = (job, headway, log);
        _nodes = new JobNodes(job, work, beat => new OpenWork(job, beat, work.Length), Context);
        Receive<Begin>(Start);
        Receive<NodesChanged>(Update);
        Receive<WantChunks>(wanted => _nodes.Serve(wanted, Sender));
        Receive<JobReady>(MarkReady);
        Receive<BlockPart>(Take);
        Receive<Pulse>(_ => Oversee());
        Receive<Halt>(_ => Conclude(null));
        Receive<JobFailed>(failure => Conclude(failure.AsException()));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private string NodeOfSender => Names.NameOf(Sender.Path.Address);

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Pulse), new Pulse(), JobNodes.Interval);

    protected override void PreRestart(Exception reason, object message) => Conclude(reason);

    protected override void PostStop()
    {
        Conclude(ClusterException.LostEarly);
        _nodes.TellAll(new CloseJob(_job));
    }

    private void Start(Begin task)
    {
        _current = (task, new BlockBook(task.Plan));
        _headway.Expect(task.Plan.Blocks);
        HandOut();
    }

    private void Update(NodesChanged changed)
    {
        _nodes.Update(changed.Nodes);
        Reassign(_current?.Book.KeepOnly(_nodes.CoresOfReady.Keys));
    }

    private void MarkReady(JobReady ready)
    {
        _nodes.MarkReady(NodeOfSender, ready.Cores);
        Reassign(_current?.Book.Compare(NodeOfSender, ready));
    }

    private void Reassign(int? lost)
    {
        if (lost > 0)
        {
            _log.Info(
                "scoring",
                "blocks that a node did not finish are handed out again",
                ("job", _job),
                ("blocks", lost)
            );
        }

        HandOut();
    }

    private void Take(BlockPart part)
    {
        if (_current is not var (_, book) || !book.Add(part))
        {
            return;
        }

        _headway.Step();
        _doneByNodes[NodeOfSender] = _doneByNodes.GetValueOrDefault(NodeOfSender) + 1;
        if (book.Done == book.Blocks)
        {
            Conclude(null);
        }

        HandOut();
    }

    /// <summary>An order to each node in turn, for as long as any has room.</summary>
    private void HandOut()
    {
        var before = -1;
        while (before != _orders)
        {
            before = _orders;
            foreach (var (node, cores) in _nodes.CoresOfReady)
            {
                if (_current?.Book.OrderFor(node, cores, _orders, _nodes.Beats) is { } order)
                {
                    Send(node, _orders++, Parcel.PartsOf(order));
                }
            }
        }
    }

    private void Send(string node, int number, byte[][] parts)
    {
        foreach (var (index, part) in parts.Index())
        {
            _nodes.Tell(node, new DoBlock(_job, number, index, parts.Length, part));
        }
    }

    private void Oversee()
    {
        var progress = _current is var (_, book) ? JobProgress.OfScoring((double)book.Done / book.Blocks) : null;
        _nodes.Beat(progress?.Ending(_headway));
        if (_nodes.AreLost)
        {
            Conclude(ClusterException.LostEarly);
        }
    }

    private void Conclude(Exception? fault)
    {
        foreach (var (node, blocks) in _doneByNodes)
        {
            _log.Info("scoring", "a node has done its share", ("job", _job), ("node", node), ("blocks", blocks));
        }

        if (fault is null)
        {
            _current?.Task.Outcome.TrySetResult();
        }
        else
        {
            _current?.Task.Outcome.TrySetException(fault);
        }

        _current = null;
        _doneByNodes.Clear();
    }

    public sealed record Begin(IWorkPlan Plan, TaskCompletionSource Outcome);

    /// <summary>Ends the present plan with the blocks that are done.</summary>
    public sealed record Halt;

    private sealed record Pulse;
}
