using Akka.Actor;
using Akka.Configuration;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Network;
using IslandGA.Cluster.Nodes;
using IslandGA.Cluster.Work;
using IslandGA.Core;
using IslandGA.Core.Sharing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster;

/// <summary>Runs searches on islands. It owns the coordinators, wherever the islands and the archive are.</summary>
public sealed class Driver : IAsyncDisposable
{
    private static readonly TimeSpan JoinPatience = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(3);

    private readonly ActorSystem _system;
    private readonly ILogger _log;

    /// <summary>In one process, the node that is in it. Otherwise the network, and the watch on its nodes.</summary>
    private readonly NodeServices? _ownNode;
    private readonly (NetworkHost Host, IActorRef Nodes)? _cluster;

    private Driver(ActorSystem system, NodeServices ownNode) =>
        (_system, _ownNode, _log) = (system, ownNode, ownNode.Log);

    private Driver(NetworkHost host, IActorRef nodes, ILogger log) =>
        (_system, _cluster, _log) = (host.System, (host, nodes), log);

    /// <summary>Hosts the islands and the archive in this process, and opens no port.</summary>
    public static Driver InProcess(long archiveMemory, RunLog log) => InProcess(archiveMemory, (ILogger)log);

    /// <summary>Gets in touch with a cluster's nodes. It hosts nothing, and is no member.</summary>
    public static Task<Driver> JoinAsync(NetworkSettings network, RunLog log, CancellationToken interrupt) =>
        JoinAsync(network, (ILogger)log, interrupt);

    /// <summary>Runs one round to its end. A cancellation ends it early, with the best layout so far.</summary>
    /// <exception cref="ClusterException">The cluster was lost before any layout was found.</exception>
    public Task<SearchState> SearchAsync(SearchRequest request, CancellationToken interrupt) =>
        SearchAsync(request.AsRound(), interrupt);

    /// <summary>
    /// Takes leave of the nodes, for as long as that usually takes. In one process, nothing depends on the shutdown's
    /// end.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        if (_cluster is not var (host, _))
        {
            _ = Task.Run(_system.Terminate);
            return;
        }

        await Task.WhenAny(host.DisposeAsync().AsTask(), Task.Delay(LeavePatience));
    }

    internal static Driver InProcess(long archiveMemory, ILogger log)
    {
        var node = new NodeServices("local", Environment.ProcessorCount, archiveMemory, log);
        var system = ActorSystem.Create(
            AkkaSettings.SystemName,
            ConfigurationFactory.ParseString(AkkaSettings.Common(node.Cores))
        );
        NodeActors.StartIn(system, node, system.ActorOf(Props.Create(() => new LocalArchive(node)), "archive"));
        return new Driver(system, node);
    }

    internal static async Task<Driver> JoinAsync(NetworkSettings network, ILogger log, CancellationToken interrupt)
    {
        Cores.KeepSpareThreads();
        var host = await NetworkHost.StartAsync(network, isMember: false, cores: 1, log, _ => { });
        var hasNode = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var nodes = host.System.ActorOf(Props.Create(() => new NodeWatch(network, log, hasNode)));
        if (await Task.WhenAny(hasNode.Task, Task.Delay(JoinPatience, interrupt)) == hasNode.Task)
        {
            return new Driver(host, nodes, log);
        }

        await host.DisposeAsync();
        interrupt.ThrowIfCancellationRequested();
        throw new ClusterException(network.NoAnswer);
    }

    internal async Task<SearchState> SearchAsync(Round round, CancellationToken interrupt)
    {
        var table = _cluster is null ? null : Parcel.Of(round.ForNodes);
        _ownNode?.Puzzles[round.Job] = round.Puzzle;
        try
        {
            var outcome = new TaskCompletionSource<SearchState>(TaskCreationOptions.RunContinuationsAsynchronously);
            var coordinator = Start(Props.Create(() => new Coordinator(round, table, _log, outcome)));
            await using var registration = interrupt.Register(() =>
                coordinator.Tell(new Coordinator.Stop(StopReason.Interrupted))
            );
            return await outcome.Task is { Best: not null } state ? state : throw ClusterException.LostEarly;
        }
        finally
        {
            _ownNode?.Puzzles.TryRemove(round.Job, out _);
        }
    }

    /// <summary>Starts a foreman for shared work, which lives until it is told to stop. Null in one process.</summary>
    internal IActorRef? Hire(string job, ISharedWork work, Headway headway)
    {
        var parcel = _cluster is null ? null : Parcel.Of(work.Write);
        return parcel is null ? null : Start(Props.Create(() => new Foreman(job, parcel, headway, _log)));
    }

    /// <summary>Starts an actor that is to know which nodes can take work.</summary>
    private IActorRef Start(Props props)
    {
        var job = _system.ActorOf(props);
        if (_cluster is var (_, nodes))
        {
            nodes.Tell(new NodeWatch.Subscribe(job));
        }
        else
        {
            job.Tell(new NodesChanged([job.Path.Address]));
        }

        return job;
    }
}
