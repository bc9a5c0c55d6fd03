using Akka.Actor;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// Stands in for sharding within one process: a child for each partition, started by its first message.
/// </summary>
internal sealed class LocalArchive : ReceiveActor
{
    public LocalArchive(NodeServices node)
    {
        Receive<IPartitionMessage>(message =>
        {
            var name = PartitionActor.NameOf(message);
            Context
                .Child(name)
                .GetOrElse(() => Context.ActorOf(Props.Create(() => new PartitionActor(node, null)), name))
                .Forward(message);
        });
    }
}
