using Akka.Actor;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Nodes;

internal static class NodeActors
{
    /// <summary>Starts the actors that a process needs to take jobs.</summary>
    public static void StartIn(ActorSystem system, NodeServices node, IActorRef archive)
    {
        var desk = system.ActorOf(Props.Create(() => new ArchiveDesk(archive, node)), ArchiveDesk.Name);
        system.ActorOf(Props.Create(() => new NodeActor(node, desk)), Names.NodeActor);
    }
}
