using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Monitoring;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Nodes;

/// <summary>A process that hosts islands and partitions for any driver. It keeps nothing on disk.</summary>
public sealed class Node(NetworkSettings network, int cores, long archiveMemory, RunLog log)
{
    /// <summary>
    /// A node that has found no cluster after the one time says so, and again after each of the other.
    /// </summary>
    private const int SecondsToJoin = 20;
    private const int SecondsBetweenWarnings = 30;

    /// <summary>
    /// How long a node that was shut out looks only for its old cluster, before a first seed node may found a new one.
    /// </summary>
    private static readonly TimeSpan Loyalty = TimeSpan.FromMinutes(5);

    /// <summary>
    /// A failed TLS handshake ends the actor system at once. Without a pause, both sides' logs would be flooded.
    /// </summary>
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromSeconds(5);

    /// <summary>How often a node that is a cluster by itself looks whether the other seeds have one.</summary>
    private const int SecondsBetweenLooks = 5;

    private readonly NodeServices _services = new(network.Public.ToString(), cores, archiveMemory, log)
    {
        IsClustered = true,
    };
    private NetworkHost? _host;

    /// <summary>A second place to serve health and metrics, for the check of the container that it runs in.</summary>
    internal Endpoint? Probe { get; init; }

    /// <summary>
    /// Runs until it is told to stop, and then leaves gracefully. Whenever the cluster shuts it out, it joins again.
    /// </summary>
    /// <param name="http">Where to serve health and metrics, if anywhere.</param>
    public async Task RunAsync(Endpoint? http, CancellationToken stop)
    {
        Core.Cores.KeepSpareThreads();
        using var endpoints = http is { } address ? new HttpEndpoints(address, "The HTTP address", Status) : null;

        // Whatever answers on the probe's port, and takes in its address, answers the probe as well.
        var isProbeServed = Probe == http || (Probe?.Port == http?.Port && http is { IsWildcard: true });
        using var probed =
            Probe is { } probe && !isProbeServed ? new HttpEndpoints(probe, "The probe's address", Status) : null;
        var companions = new HashSet<Address>();
        while (!stop.IsCancellationRequested)
        {
            await using var host = await StartAsync(companions);
            var hasJoined = await FollowAsync(host, companions, stop);
            _host = null;
            if (stop.IsCancellationRequested)
            {
                log.Info("node", "leaving the cluster", ("node", _services.Name));
                return;
            }

            log.Warn("node", "this node is outside the cluster, and starts again", ("node", _services.Name));
            if (!hasJoined)
            {
                companions.Clear();
                await Task.Delay(PauseAfterRefusal, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <param name="companions">
    /// Nodes that this one was in a cluster with. It will not found a rival cluster while they may be alive.
    /// </param>
    internal async Task<NetworkHost> StartAsync(IReadOnlyCollection<Address> companions)
    {
        void StartActors(ActorSystem system, IActorRegistry registry)
        {
            NodeActors.StartIn(system, _services, registry.Get<PartitionActor>());
            system.ActorOf(Props.Create(() => new StatusDesk(_services.Board, network.Version)), Names.StatusDesk);
            system.ActorOf(Props.Create(() => new MemberWatch(network.Version, log)));
        }

        void AddActors(AkkaConfigurationBuilder akka) =>
            akka.WithArchive(_services, Roles.OfVersion(network.Version)).WithActors(StartActors);

        var host = _host = await NetworkHost.StartAsync(network, isMember: true, cores, log, AddActors);
        var seedNodes = network.Seeds.DefaultIfEmpty(network.Public).Select(network.AddressOf);
        host.Cluster.JoinSeedNodes(
            companions.Count == 0 ? seedNodes : companions.Union(seedNodes).Except([host.Cluster.SelfAddress])
        );
        log.Info(
            "node",
            "listening",
            ("node", _services.Name),
            ("cores", cores),
            ("tls", network.Tls is null ? "off" : "on")
        );
        return host;
    }

    /// <summary>
    /// Returns when the actor system has ended or should end, and says whether it had become a member.
    /// </summary>
    private async Task<bool> FollowAsync(NetworkHost host, HashSet<Address> companions, CancellationToken stop)
    {
        var (cluster, hasJoined) = (host.Cluster, false);
        for (var seconds = 1; !stop.IsCancellationRequested && !host.System.WhenTerminated.IsCompleted; seconds++)
        {
            await Task.WhenAny(host.System.WhenTerminated, Task.Delay(1000, stop));
            var state = cluster.State;
            hasJoined |= state.Members.Count > 0;
            if (cluster.SelfMember.Status == MemberStatus.Up && state.Unreachable.IsEmpty)
            {
                companions.Clear();
                var nodes = state.Members.Where(member => member.HasRole(Roles.Node)).Select(member => member.Address);
                companions.UnionWith(nodes.Except([cluster.SelfAddress]));
            }

            var isAlone = state.Members.Count == 1 && cluster.SelfMember.Status == MemberStatus.Up;
            var isLookDue = isAlone && seconds % SecondsBetweenLooks == 0;
            if (isLookDue && await ClusterToPreferAsync(host, stop) is [_, ..] others)
            {
                companions.UnionWith(others);
                break;
            }

            if (!hasJoined && seconds % SecondsBetweenWarnings == SecondsToJoin)
            {
                log.Warn("node", network.NoAnswer, ("node", _services.Name));
            }

            if (!hasJoined && companions.Count > 0 && seconds > Loyalty.TotalSeconds)
            {
                break;
            }
        }

        return hasJoined;
    }

    /// <summary>
    /// A first seed node that starts while the others are out of reach founds a cluster of its own. This finds their
    /// nodes again. Of two nodes that are each alone, only one gives way.
    /// </summary>
    private async Task<Address[]> ClusterToPreferAsync(NetworkHost host, CancellationToken stop)
    {
        var seedNodes = network.Seeds.Except([network.Public]).Select(network.AddressOf);
        var answers = Task.WhenAll(seedNodes.Select(seedNode => NodeStatus.AskAsync(host, seedNode)));
        await ((Task)answers).WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var status in answers.IsCompletedSuccessfully ? await answers : [])
        {
            string[] nodes = [.. status?.Nodes.Select(node => node.Address) ?? []];
            var prevails = nodes.Length > 1 || (nodes is [var only] && string.CompareOrdinal(only, _services.Name) < 0);
            if (prevails && !nodes.Contains(_services.Name))
            {
                return [.. nodes.Select(Endpoint.Parse).OfType<Endpoint>().Select(network.AddressOf)];
            }
        }

        return [];
    }

    private NodeStatus Status() => NodeStatus.Of(_services.Board, _host?.Cluster);
}
