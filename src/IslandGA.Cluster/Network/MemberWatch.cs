using Akka.Actor;
using Akka.Cluster;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Network;

/// <summary>Logs on a node who comes and goes, and warns of members that run another version.</summary>
internal sealed class MemberWatch : ReceiveActor
{
    private readonly ILogger _log;
    private readonly string _version;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<UniqueAddress, Member> _members = [];
    private readonly HashSet<UniqueAddress> _unreachable = [];

    public MemberWatch(string version, ILogger log)
    {
        (_version, _log) = (version, log);
        Receive<ClusterEvent.IMemberEvent>(change =>
            Update(change.Member, change.Member.Status.ToString().ToLowerInvariant())
        );
        Receive<ClusterEvent.UnreachableMember>(change =>
        {
            _unreachable.Add(change.Member.UniqueAddress);
            Update(change.Member, "unreachable");
        });
        Receive<ClusterEvent.ReachableMember>(change =>
        {
            _unreachable.Remove(change.Member.UniqueAddress);
            Update(change.Member, "reachable");
        });
    }

    private int UsableNodes =>
        _members.Values.Count(member =>
            member.Status is MemberStatus.Up or MemberStatus.WeaklyUp && !_unreachable.Contains(member.UniqueAddress)
        );

    protected override void PreStart() =>
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.IReachabilityEvent)
        );

    private void Update(Member member, string state)
    {
        var isNew = !_members.ContainsKey(member.UniqueAddress) && member.Status != MemberStatus.Removed;
        _members[member.UniqueAddress] = member;
        if (member.Status == MemberStatus.Removed)
        {
            _members.Remove(member.UniqueAddress);
            _unreachable.Remove(member.UniqueAddress);
        }

        _log.Write(
            state is "unreachable" or "down" ? LogLevel.Warning : LogLevel.Information,
            "member",
            $"{Names.NameOf(member.Address)} is {state}",
            ("role", Roles.Of(member)),
            ("nodes", UsableNodes)
        );
        if (isNew && !member.HasRole(Roles.OfVersion(_version)))
        {
            Estrange(member);
        }
    }

    /// <summary>
    /// Nodes of two versions may share a cluster during an upgrade, but no work. Only an older driver would join.
    /// </summary>
    private void Estrange(Member member)
    {
        var name = Names.NameOf(member.Address);
        _log.Warn("member", $"{name} runs another version than {_version}, and shares no work with this node");
        if (!member.HasRole(Roles.Node))
        {
            _cluster.Down(member.Address);
        }
    }
}
