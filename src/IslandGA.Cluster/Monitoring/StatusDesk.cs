using Akka.Actor;
using Akka.Cluster;
using IslandGA.Cluster.Network;
using IslandGA.Cluster.Nodes;

namespace IslandGA.Cluster.Monitoring;

/// <summary>Answers those who are no members: <c>status</c>, and the drivers' calls.</summary>
internal sealed class StatusDesk : ReceiveActor
{
    public const string Name = "status";

    public StatusDesk(NodeServices node, string version)
    {
        var cluster = Akka.Cluster.Cluster.Get(Context.System);
        Receive<AskStatus>(_ => Sender.Tell(new StatusAnswered(NodeStatus.Of(node, cluster).ToJson())));
        Receive<AskNode>(_ =>
        {
            node.NoteDriver(NodeServices.NameOf(Sender.Path.Address));
            var nodes = cluster.State.Members.Where(member => member.HasRole(Roles.Node)).ToArray();
            var isLeaving = nodes.Any(member =>
                member.UniqueAddress == cluster.SelfUniqueAddress
                && member.Status is MemberStatus.Leaving or MemberStatus.Exiting
            );
            var names = Array.ConvertAll(nodes, member => NodeServices.NameOf(member.Address));
            Sender.Tell(new NodeAnswered(version, isLeaving, names));
        });
    }
}
