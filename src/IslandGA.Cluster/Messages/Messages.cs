namespace IslandGA.Cluster.Messages;

/// <summary>
/// Everything that may cross the network: immutable, flat and bounded in size. Layouts and keys travel as packed bytes.
/// </summary>
internal interface IMessage;

/// <summary>
/// A message about one round of one job. Each round has its own name, so a late message cannot reach the next.
/// </summary>
internal interface IJobMessage : IMessage
{
    string Job { get; }
}

internal interface IPartitionMessage : IJobMessage
{
    int Partition { get; }
}

/// <summary>Driver to node, at every beat. It opens a job if it is not open, and keeps it so.</summary>
internal interface IOpening : IJobMessage
{
    int Beat { get; }

    /// <summary>Of the input that the node has to fetch.</summary>
    long Bytes { get; }
}

/// <summary>Coordinator to any node, about all of a job's partitions.</summary>
internal interface IArchiveMessage : IJobMessage
{
    int Partitions { get; }
}

/// <summary>Opens a round of search, whose input is its cost table.</summary>
/// <param name="Start">A layout for every island to start from, or nothing.</param>
/// <param name="HasLayout">Whether the coordinator has one. If not, a new island of a bag has to found it.</param>
internal sealed record OpenJob(
    string Job,
    int Beat,
    long Bytes,
    int Columns,
    int Rows,
    int Pages,
    string Settings,
    byte[] Start,
    bool HasLayout,
    bool RestsOnConvergence
) : IOpening;

/// <summary>Opens shared work, whose input is the work itself.</summary>
internal sealed record OpenWork(string Job, int Beat, long Bytes) : IOpening;

internal sealed record WantChunks(string Job, int[] Indexes) : IJobMessage;

internal sealed record Chunk(string Job, int Index, byte[] Bytes) : IJobMessage;

/// <summary>A node's answer to each opening, once it has the input.</summary>
/// <param name="Orders">The numbers of those that it is still working on.</param>
internal sealed record JobReady(string Job, int Beat, int Cores, int[] Orders) : IJobMessage;

/// <summary>Driver to node, for <c>status</c>.</summary>
internal sealed record JobProgressed(string Job, string Json) : IJobMessage;

/// <summary>A part of an order.</summary>
internal sealed record DoBlock(string Job, int Number, int Index, int Parts, byte[] Bytes) : IJobMessage;

/// <param name="Number">That of the order.</param>
internal sealed record BlockPart(string Job, int Number, int Index, int Parts, byte[] Bytes) : IJobMessage;

/// <summary>
/// Coordinator to node: where every island should be running. It is repeated, so losing one does no harm.
/// </summary>
/// <param name="Nodes">Their addresses.</param>
/// <param name="You">The receiver's place among the nodes.</param>
/// <param name="NodeOfIsland">For each island, a place among the nodes, or -1.</param>
/// <param name="GenerationLimits">For each island, how many generations it has left.</param>
internal sealed record Assignment(string Job, string[] Nodes, int You, int[] NodeOfIsland, long[] GenerationLimits)
    : IJobMessage;

/// <summary>Coordinator to node: the islands are to stop and report.</summary>
internal sealed record FinishJob(string Job) : IJobMessage;

/// <summary>Coordinator to node: free everything.</summary>
internal sealed record CloseJob(string Job) : IJobMessage;

internal sealed record JobFailed(string Job, string Reason) : IJobMessage
{
    public Exception AsException() =>
        Reason.Contains(nameof(OutOfMemoryException), StringComparison.Ordinal)
            ? new InsufficientMemoryException("A node has run out of memory.")
            : new InvalidOperationException($"A node gave up the job: {Reason}");
}

internal sealed record Migrant(string Job, byte[] Layout) : IJobMessage;

/// <summary>Coordinator to an island of a bag, in answer to each report that shows it elsewhere.</summary>
/// <param name="Team">The islands on this errand.</param>
internal sealed record GoOnErrand(
    string Job,
    int Number,
    int Team,
    int[] Shreds,
    int Columns,
    int Rows,
    int Pages,
    byte[] Start,
    long CostOfBag,
    int Era,
    int[] Inherited
) : IJobMessage;

/// <summary>Island to coordinator: what the table holds of some shreds that its errand needs.</summary>
internal sealed record WantParts(string Job, int[] Shreds) : IJobMessage;

/// <summary>Those of the first shreds that were asked for.</summary>
internal sealed record Parts(byte[] Bytes) : IMessage;

/// <summary>Island to coordinator. The counts are those of this run of the island.</summary>
/// <param name="Run">Differs each time that the island is started.</param>
/// <param name="Cost">The whole puzzle's with its best layout; the greatest number if it has none.</param>
/// <param name="Errand">In a bag, the one whose focus that layout is of. Zero for the whole puzzle.</param>
/// <param name="SureShare">Of that layout's joins, once it has converged on an errand.</param>
internal sealed record IslandReport(
    string Job,
    int Island,
    long Run,
    long Generations,
    long Children,
    long Duplicates,
    long Unchecked,
    long MigrantsAccepted,
    long BytesSent,
    bool HasConverged,
    bool IsExhausted,
    bool IsFinished,
    byte[] Best,
    long Cost,
    int Errand,
    int Team,
    double SureShare
) : IJobMessage;

/// <summary>Island to the node that it takes to have these partitions.</summary>
internal sealed record OfferBatch(string Job, int[] Partitions, byte[][] Offers) : IJobMessage;

/// <param name="Nodes">For each offer, the address of its partition; empty if that did not answer.</param>
internal sealed record BatchAnswered(byte[][] Answers, string[] Nodes) : IMessage;

internal sealed record OfferKeys(string Job, int Partition, byte[] Offer) : IPartitionMessage;

internal sealed record KeysAnswered(byte[] Answers, string Node) : IMessage;

/// <summary>Asks for the partitions' status, and tells them that the job is alive.</summary>
internal sealed record InspectArchive(string Job, int Partitions) : IArchiveMessage;

internal sealed record ForgetFocus(string Job, int Partitions, ulong Scope) : IArchiveMessage;

internal sealed record CloseArchive(string Job, int Partitions) : IArchiveMessage;

internal sealed record ForgetScope(string Job, int Partition, ulong Scope) : IPartitionMessage;

internal sealed record InspectPartition(string Job, int Partition) : IPartitionMessage;

internal sealed record ClosePartition(string Job, int Partition) : IPartitionMessage;

/// <param name="Lineage">
/// Stays the same for as long as the content is handed on, so a change means that it was lost.
/// </param>
internal sealed record PartitionReport(
    string Job,
    int Partition,
    string Node,
    long Lineage,
    long Offered,
    long Stored,
    long Bytes,
    int TimesForgotten
) : IJobMessage;

/// <summary>A starting partition to a keeper: asks for the next chunk of what its predecessor left.</summary>
internal sealed record ClaimPartition(string Job, int Partition, int Chunk) : IPartitionMessage;

/// <param name="Prefixes">Empty in the last chunk.</param>
internal sealed record PartitionChunk(long Lineage, long Offered, long Stored, byte[] Prefixes) : IMessage;

internal sealed record NothingParked : IMessage;

/// <summary>
/// A driver's call. This message and its answer must keep their shapes, as they tell the versions apart.
/// </summary>
internal sealed record AskNode : IMessage;

/// <param name="Peers">The names of the nodes in its cluster.</param>
internal sealed record NodeAnswered(string Version, bool IsLeaving, string[] Peers) : IMessage;

internal sealed record AskStatus : IMessage;

internal sealed record StatusAnswered(string Json) : IMessage;
