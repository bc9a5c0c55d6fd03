using Akka.Actor;
using Akka.Cluster;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Monitoring;

/// <summary>Answers those who are no members: <c>status</c>, and the drivers' calls.</summary>
internal sealed class StatusDesk : ReceiveActor
{
    public StatusDesk(NodeBoard node, string version)
    {
        var cluster = Akka.Cluster.Cluster.Get(Context.System);
        Receive<AskStatus>(_ => Sender.Tell(new StatusAnswered(NodeStatus.Of(node, cluster).ToJson())));
        Receive<AskNode>(_ =>
        {
            node.NoteDriver(Names.NameOf(Sender.Path.Address));
            var nodes = cluster.State.Members.Where(member => member.HasRole(Roles.Node)).ToArray();
            var isLeaving = nodes.Any(member =>
                member.UniqueAddress == cluster.SelfUniqueAddress
                && member.Status is MemberStatus.Leaving or MemberStatus.Exiting
            );
            var names = Array.ConvertAll(nodes, member => Names.NameOf(member.Address));
            Sender.Tell(new NodeAnswered(version, isLeaving, names));
        });
    }
}
