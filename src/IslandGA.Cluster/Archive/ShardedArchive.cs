using System.Globalization;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;
using IslandGA.Core.Archive;

namespace IslandGA.Cluster.Archive;

/// <summary>
/// The archive as sharded entities. A shard holds the partitions of one number, of whichever jobs are running.
/// </summary>
internal static class ShardedArchive
{
    private static readonly IMessageExtractor Extractor = new PartitionExtractor();

    /// <param name="role">That of the nodes of this version. Others have an archive of their own.</param>
    public static AkkaConfigurationBuilder WithArchive(
        this AkkaConfigurationBuilder akka,
        NodeServices node,
        string role
    )
    {
        var options = new ShardOptions
        {
            Role = role,
            StateStoreMode = StateStoreMode.DData,
            ShouldPassivateIdleEntities = false,
            HandOffStopMessage = new PartitionActor.HandOver(),
        };
        return akka.WithActors(StartKeeper)
            .WithShardRegion<PartitionActor>(
                $"archive-{role}",
                (_, registry) => _ => PartitionProps(node, registry.Get<Keeper>()),
                Extractor,
                options
            );
    }

    private static void StartKeeper(ActorSystem system, IActorRegistry registry)
    {
        var keeper = system.ActorOf(Props.Create<Keeper>(), Keeper.Name);
        registry.Register<Keeper>(keeper);
        Task<Akka.Done> UntilFetched() => keeper.Ask<Akka.Done>(new Keeper.AwaitEmpty());
        CoordinatedShutdown.Get(system).AddTask(AkkaSettings.HandoverPhase, AkkaSettings.HandoverPhase, UntilFetched);
    }

    private static Props PartitionProps(NodeServices node, IActorRef keeper) =>
        Props.Create(() => new PartitionActor(node, keeper));

    private sealed class PartitionExtractor : IMessageExtractor
    {
        public string? EntityId(object message) =>
            message is IPartitionMessage { Partition: >= Partitioning.Root and < ArchiveSettings.MaxPartitions } wanted
            && JobName.IsValid(wanted.Job)
                ? PartitionActor.NameOf(wanted)
                : null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => EntityId(message) is { } entity ? ShardId(entity) : null;

        public string ShardId(string entityId, object? messageHint = null)
        {
            var partition = int.Parse(entityId.AsSpan(entityId.IndexOf('_') + 1), CultureInfo.InvariantCulture);
            return (partition - Partitioning.Root).ToString(CultureInfo.InvariantCulture);
        }
    }
}
