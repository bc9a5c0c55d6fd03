using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Archive;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Jobs;

/// <summary>The coordinator's view of a job's partitions.</summary>
internal sealed class ArchiveWatch(string job, ArchiveSettings settings, JobNodes nodes, ILogger log)
{
    private readonly int[] _partitions =
        settings.Kind == ArchiveKind.Off ? [] : [.. Enumerable.Range(Partitioning.Root, settings.Partitions + 1)];
    private readonly Dictionary<int, PartitionReport> _reports = [];
    private readonly HashSet<int> _awaited = [];
    private int _lost;

    /// <summary>Whether every partition has answered since the last <see cref="Inspect"/>.</summary>
    public bool IsCurrent => _awaited.Count == 0;

    public ArchiveState State =>
        new(
            _reports.Values.Sum(report => report.Stored),
            _reports.Values.Sum(report => report.Bytes),
            [.. _reports.Values.Select(report => report.Node).Distinct().Order(StringComparer.Ordinal)],
            _lost,
            _reports.Values.Sum(report => report.TimesForgotten),
            (double)Offered.DefaultIfEmpty().Max() / Math.Max(1, Offered.Sum())
        );

    private IEnumerable<long> Offered => _reports.Values.Select(report => report.Offered);

    public void Inspect()
    {
        _awaited.UnionWith(_partitions);
        Tell(new InspectArchive(job, settings.Partitions));
    }

    /// <summary>Frees the keys of a focus that has ended.</summary>
    public void Forget(ulong scope) => Tell(new ForgetFocus(job, settings.Partitions, scope));

    public void Close() => Tell(new CloseArchive(job, settings.Partitions));

    public void Update(PartitionReport report)
    {
        if (_reports.TryGetValue(report.Partition, out var before) && before.Lineage != report.Lineage)
        {
            _lost++;
            log.Warn(
                "partition",
                "an archive partition was lost and starts empty",
                ("job", job),
                ("partition", report.Partition),
                ("from", before.Node),
                ("to", report.Node),
                ("layoutsLost", before.Stored)
            );
        }

        _reports[report.Partition] = report;
        _awaited.Remove(report.Partition);
    }

    private void Tell(IArchiveMessage message)
    {
        if (_partitions.Length > 0)
        {
            nodes.TellOne(message);
        }
    }
}
