using Akka.Actor;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Network;

/// <summary>
/// A driver's view of the nodes. The driver is no member of their cluster, so nothing that it fails to reach can count
/// against them. It calls each node, learns of the others from the answers, and tells its jobs which can take work.
/// </summary>
internal sealed class NodeWatch : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// Silence is counted in calls and not in seconds, so a driver that has stood still blames nobody.
    /// </summary>
    private const int MostMissed = 6;

    /// <summary>A node that no other knows of any more is called so many more times. It may be restarting.</summary>
    private const int MostMissedUnlisted = 120;

    private readonly NetworkSettings _network;
    private readonly ILogger _log;
    private readonly TaskCompletionSource _hasNode;
    private readonly Dictionary<Address, Contact> _contacts = [];
    private readonly HashSet<IActorRef> _jobs = [];

    /// <param name="hasNode">Completed when a first node can take work.</param>
    public NodeWatch(NetworkSettings network, ILogger log, TaskCompletionSource hasNode)
    {
        (_network, _log, _hasNode) = (network, log, hasNode);
        Receive<Tick>(_ => CallAll());
        Receive<NodeAnswered>(Hear);
        Receive<Subscribe>(subscribe =>
        {
            _jobs.Add(Context.Watch(subscribe.Job));
            subscribe.Job.Tell(Usable);
        });
        Receive<Terminated>(gone => _jobs.Remove(gone.ActorRef));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private NodesChanged Usable =>
        new([.. _contacts.Where(entry => entry.Value.State == States.Up).Select(entry => entry.Key)]);

    protected override void PreStart()
    {
        Array.ForEach(_network.Seeds, seedNode => Meet(_network.AddressOf(seedNode)));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Interval);
    }

    private void Meet(Address node)
    {
        if (_contacts.TryAdd(node, new Contact()))
        {
            Call(node);
        }
    }

    private void Call(Address node) =>
        Context.ActorSelection($"{node}/user/{Names.StatusDesk}").Tell(new AskNode(), Self);

    private void CallAll()
    {
        var answering = _contacts.Values.Where(contact => contact.Missed <= MostMissed);
        var listed = answering.SelectMany(contact => contact.Peers).ToHashSet();
        foreach (var (node, contact) in _contacts.ToArray())
        {
            if (++contact.Missed > MostMissed)
            {
                NoteSilent(node, contact, listed);
            }

            Call(node);
        }
    }

    /// <param name="listed">The nodes that those which answer know of.</param>
    private void NoteSilent(Address node, Contact contact, HashSet<Address> listed)
    {
        if (listed.Contains(node))
        {
            Change(node, States.Unreachable, " from this driver, and takes no part in its job");
            return;
        }

        // A seed node that has never answered has only not been started, and so has no state.
        if (contact.State == States.Up)
        {
            Change(node, States.Unreachable);
        }
        else if (contact.State is not null && listed.Count > 0)
        {
            Change(node, States.Removed);
        }

        if (contact.Missed > MostMissedUnlisted && !_network.Seeds.Select(_network.AddressOf).Contains(node))
        {
            _contacts.Remove(node);
        }
    }

    private void Hear(NodeAnswered answer)
    {
        var node = Sender.Path.Address;
        if (!_contacts.TryGetValue(node, out var contact))
        {
            return;
        }

        contact.Missed = 0;
        contact.Peers = [.. answer.Peers.Select(Endpoint.Parse).OfType<Endpoint>().Select(_network.AddressOf)];
        Array.ForEach(contact.Peers, Meet);
        if (answer.Version != _network.Version)
        {
            Change(node, States.Unfit, $": it runs version {answer.Version}, and this driver {_network.Version}");
            return;
        }

        Change(node, answer.IsLeaving ? States.Leaving : States.Up);
    }

    private void Change(Address node, string state, string remark = "")
    {
        if (_contacts[node].State == state)
        {
            return;
        }

        _contacts[node].State = state;
        var usable = Usable;
        _jobs.ToList().ForEach(job => job.Tell(usable));
        _log.Write(
            state is States.Unreachable or States.Unfit ? LogLevel.Warning : LogLevel.Information,
            "member",
            $"{Names.NameOf(node)} is {state}{remark}",
            ("role", Roles.Node),
            ("nodes", usable.Nodes.Length)
        );
        if (state == States.Up)
        {
            _hasNode.TrySetResult();
        }
    }

    public sealed record Subscribe(IActorRef Job);

    private sealed record Tick;

    private static class States
    {
        public const string Up = "up";
        public const string Leaving = "leaving";
        public const string Unreachable = "unreachable";
        public const string Removed = "removed";
        public const string Unfit = "not used";
    }

    private sealed class Contact
    {
        /// <summary>Null until there is something to say.</summary>
        public string? State { get; set; }

        /// <summary>The calls since its last answer.</summary>
        public int Missed { get; set; }

        /// <summary>The nodes of its cluster, itself included.</summary>
        public Address[] Peers { get; set; } = [];
    }
}

/// <summary>The nodes that can take work now.</summary>
internal sealed record NodesChanged(Address[] Nodes);
