using IslandGA.Cluster.Messages;

namespace IslandGA.Cluster.Jobs;

/// <summary>
/// What the coordinator knows of one island, wherever it runs and however often it has been restarted.
/// </summary>
internal sealed class IslandRecord(int id)
{
    private IslandState _earlierRuns = new(id, "", 0, 0, 0, 0, 0, null);

    public int Id => id;

    /// <summary>Null while no node can take it.</summary>
    public string? Node { get; private set; }

    /// <summary>The newest report from its present node.</summary>
    public IslandReport? Report { get; private set; }

    public long? BestCost { get; set; }

    public bool HasRun => BestCost is not null;

    /// <summary>Whether every layout that the archive stored for this island has been costed.</summary>
    public bool HasLostNothing { get; private set; } = true;

    public long GenerationsBefore => _earlierRuns.Generations;

    public IslandState State =>
        Report is not { } run
            ? _earlierRuns with
            {
                Node = Node ?? _earlierRuns.Node,
                BestCost = BestCost,
            }
            : new IslandState(
                id,
                Node ?? "",
                _earlierRuns.Generations + run.Generations,
                _earlierRuns.Children + run.Children,
                _earlierRuns.Duplicates + run.Duplicates,
                _earlierRuns.MigrantsAccepted + run.MigrantsAccepted,
                _earlierRuns.BytesSent + run.BytesSent,
                BestCost
            );

    public void MoveTo(string? node)
    {
        HasLostNothing &= Node is null;
        (_earlierRuns, Report, Node) = (State, null, node);
    }

    public void Update(IslandReport report)
    {
        if (Report is not null && Report.Run != report.Run)
        {
            MoveTo(Node);
        }

        Report = report;
        HasLostNothing &= report.Unchecked == 0;
    }
}
