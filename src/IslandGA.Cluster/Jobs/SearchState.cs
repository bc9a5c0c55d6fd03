using IslandGA.Cluster.Monitoring;
using IslandGA.Core.Evolution;

namespace IslandGA.Cluster.Jobs;

public enum StopReason
{
    Converged,
    Time,
    Generations,
    Interrupted,

    /// <summary>No layout can be cheaper: each one was either costed or ruled out by a bound.</summary>
    Optimal,

    /// <summary>The archive has no layout left, but some were lost with a node before they were costed.</summary>
    Exhausted,
    ClusterLost,
}

/// <summary>An island's counts over all the nodes that it has run on.</summary>
public sealed record IslandState(
    int Id,
    string Node,
    long Generations,
    long Children,
    long Duplicates,
    long MigrantsAccepted,
    long BytesSent,
    long? BestCost
);

/// <param name="Nodes">The nodes that hold partitions.</param>
/// <param name="BusiestShare">The share of all offered keys that went to one partition.</param>
public sealed record ArchiveState(
    long Stored,
    long Bytes,
    string[] Nodes,
    int PartitionsLost,
    int TimesForgotten,
    double BusiestShare
);

/// <summary>A search as it stands, or as it ended.</summary>
/// <param name="Best">Null until an island has reported.</param>
/// <param name="StopReason">Null while the search runs.</param>
public sealed record SearchState(Individual? Best, IslandState[] Islands, ArchiveState Archive, StopReason? StopReason)
{
    public long Children => Islands.Sum(island => island.Children);

    public long Duplicates => Islands.Sum(island => island.Duplicates);

    public long Generations => Islands.Select(island => island.Generations).DefaultIfEmpty().Max();

    internal JobProgress? Progress { get; init; }
}
