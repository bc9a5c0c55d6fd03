using System.Diagnostics;
using IslandGA.Cluster.Jobs;

namespace IslandGA.Engine.Solving;

/// <summary>Each island's best cost over one round, noted whenever it has changed.</summary>
internal sealed class CostHistory
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public SortedDictionary<int, List<(double Seconds, long Cost)>> OfIslands { get; } = [];

    public double Seconds { get; private set; }

    public void Note(SearchState state)
    {
        Seconds = Math.Round(Stopwatch.GetElapsedTime(_start).TotalSeconds, 2);
        foreach (var island in state.Islands)
        {
            OfIslands.TryAdd(island.Id, []);
            if (island.BestCost is { } cost && (OfIslands[island.Id] is not [.., var last] || last.Cost != cost))
            {
                OfIslands[island.Id].Add((Seconds, cost));
            }
        }
    }
}
