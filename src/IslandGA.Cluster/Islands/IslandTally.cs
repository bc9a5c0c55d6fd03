using System.Diagnostics;
using IslandGA.Cluster.Monitoring;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Logging;

namespace IslandGA.Cluster.Islands;

/// <summary>An island's running counts, and its line in the log.</summary>
internal sealed class IslandTally(IslandSetup setup, int id)
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(3);

    private (long Time, long Children, long Duplicates) _atLastLine = (Stopwatch.GetTimestamp(), 0, 0);

    public long Duplicates { get; private set; }

    public long Unchecked { get; private set; }

    public bool IsExhausted { get; private set; }

    public long MigrantsAccepted { get; set; }

    public long MigrantBytes { get; set; }

    public bool IsLineDue => Stopwatch.GetElapsedTime(_atLastLine.Time) >= LineInterval;

    public void Count(Screening screening)
    {
        Duplicates += screening.Duplicates;
        Unchecked += screening.Unanswered;
        IsExhausted |= screening.Exhausted;
    }

    public IslandStatus StatusOf(IIsland island, long? best) =>
        new(setup.Job, id, setup.Node.Name, island.Generations, best, island.Children, Duplicates, MigrantsAccepted);

    public void Log(IIsland island, long best)
    {
        var elapsed = Stopwatch.GetElapsedTime(_atLastLine.Time);
        var children = island.Children - _atLastLine.Children;
        setup.Node.Log.Info(
            "island",
            "",
            ("job", setup.Job),
            ("node", setup.Node.Name),
            ("island", id),
            ("generation", island.Generations),
            ("best", best),
            ("mean", Math.Round(island.MeanCost)),
            ("diversity", Math.Round(island.Diversity, 3)),
            ("childrenPerSecond", Math.Round(children / elapsed.TotalSeconds)),
            ("duplicateRate", Math.Round((double)(Duplicates - _atLastLine.Duplicates) / Math.Max(children, 1), 3)),
            ("migrantsAccepted", MigrantsAccepted)
        );
        _atLastLine = (Stopwatch.GetTimestamp(), island.Children, Duplicates);
    }
}
