using System.Text.Json;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Monitoring;

public sealed record JobStatus(string Job, int Islands, long? BestCost, long Children, long Stored)
{
    /// <summary>Null until its driver has said.</summary>
    public JobProgress? Progress { get; init; }
}

/// <summary>Everything that runs on a cluster, as its nodes tell it.</summary>
public sealed record ClusterStatus(
    MemberLine[] Members,
    JobStatus[] Jobs,
    IslandStatus[] Islands,
    PartitionStatus[] Partitions
)
{
    /// <summary>Asks a seed node for the members and then each node for its share, without joining.</summary>
    public static async Task<ClusterStatus> FetchAsync(NetworkSettings network, RunLog log)
    {
        await using var host = await NetworkHost.StartAsync(network, isMember: false, cores: 1, log, _ => { });
        Task<NodeStatus?> AskAsync(Endpoint node) => NodeStatus.AskAsync(host, network.AddressOf(node));

        await foreach (var answer in Task.WhenEach(network.Seeds.Select(AskAsync)))
        {
            if (await answer is { } seedNode && seedNode.Nodes.Any())
            {
                var reachable = seedNode.Nodes.Where(node => node.State is not ("unreachable" or "down"));
                var addresses = reachable.Select(node => Endpoint.Parse(node.Address)).OfType<Endpoint>();
                var answers = await Task.WhenAll(addresses.Select(AskAsync));
                return Of(seedNode.Members, [.. answers.OfType<NodeStatus>()]);
            }
        }

        throw new ClusterException(network.NoAnswer);
    }

    public string ToJson() => JsonSerializer.Serialize(this, StatusJson.Default.ClusterStatus);

    private static ClusterStatus Of(MemberLine[] members, NodeStatus[] nodes)
    {
        var islands = nodes.SelectMany(node => node.Islands).OrderBy(island => (island.Job, island.Island)).ToArray();
        var partitions = nodes
            .SelectMany(node => node.Partitions)
            .OrderBy(partition => (partition.Job, partition.Partition))
            .ToArray();
        var progress = nodes.SelectMany(node => node.Progress).DistinctBy(job => job.Key).ToDictionary();
        var islandsOfJobs = islands.ToLookup(island => island.Job);
        JobStatus StatusOf(string job) =>
            new(
                job,
                islandsOfJobs[job].Count(),
                islandsOfJobs[job].Min(island => island.BestCost),
                islandsOfJobs[job].Sum(island => island.Children),
                partitions.Where(part => part.Job == job).Sum(part => part.Stored)
            )
            {
                Progress = progress.GetValueOrDefault(job),
            };
        var jobs = islands.Select(island => island.Job).Union(progress.Keys).Select(StatusOf);
        return new ClusterStatus(members, [.. jobs], islands, partitions);
    }
}
