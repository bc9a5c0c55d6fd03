using System.Collections.Concurrent;
using Akka.Actor;
using IslandGA.Cluster.Archive;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Network;
using IslandGA.Cluster.Nodes;

namespace IslandGA.Cluster.Tests;

/// <summary>A real node on a loopback port, inside the test's process.</summary>
internal sealed record TestNode(NetworkSettings Network, NetworkHost Host, ConcurrentQueue<string> Log)
    : IAsyncDisposable
{
    public IActorRef Archive => Host.Actors.Get<PartitionActor>();

    public static NetworkSettings NetworkFor(TestNode? seed, Certificates? tls) =>
        new(new Endpoint(Endpoint.Loopback, FreePorts.Next()), null, seed is null ? [] : [seed.Network.Listen], tls);

    public static Task<TestNode> StartAsync(TestNode? seed = null, Certificates? tls = null) =>
        StartAsync(NetworkFor(seed, tls));

    public static async Task<TestNode> StartAsync(NetworkSettings network)
    {
        var log = new ConcurrentQueue<string>();
        return new TestNode(
            network,
            await new Node(network, cores: 1, 1 << 26, new RunLog(log.Enqueue)).StartAsync([]),
            log
        );
    }

    public static async Task UntilLoggedAsync(ConcurrentQueue<string> log, string text, int times = 1)
    {
        for (var wait = 0; log.Count(line => line.Contains(text, StringComparison.Ordinal)) < times; wait++)
        {
            Assert.True(wait < 900, $"No '{text}' in:\n{string.Join('\n', log)}");
            await Task.Delay(100);
        }
    }

    public Task UntilLoggedAsync(string text, int times = 1) => UntilLoggedAsync(Log, text, times);

    public ValueTask DisposeAsync() => Host.DisposeAsync();
}
