using IslandGA.Cluster.Hosting;
using IslandGA.Cluster.Messages;
using IslandGA.Core.Logging;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Jobs;

/// <summary>Tells each node which of a round's islands to run.</summary>
internal sealed class Placement(Round round, JobNodes nodes, ILogger log)
{
    private readonly IslandRoster _roster = new(round.Islands);

    public IReadOnlyList<IslandRecord> Islands => _roster.Islands;

    /// <summary>Saying it again is harmless.</summary>
    public void Direct()
    {
        var moved = _roster.Spread(nodes.CoresOfReady);
        foreach (var island in moved.Where(island => island is { HasRun: true, Node: not null }))
        {
            log.Info(
                "placement",
                "an island restarts from its best layout",
                ("job", round.Job),
                ("island", island.Id),
                ("node", island.Node!)
            );
        }

        var names = nodes.Addresses.Keys.ToList();
        var assignment = new Assignment(
            round.Job,
            [.. nodes.Addresses.Values.Select(address => address.ToString())],
            You: 0,
            [.. Islands.Select(island => names.IndexOf(island.Node!))],
            [.. Islands.Select(island => (round.Generations - island.GenerationsBefore) ?? long.MaxValue)]
        );
        foreach (var (place, name) in names.Index())
        {
            nodes.Tell(name, assignment with { You = place });
        }
    }
}
