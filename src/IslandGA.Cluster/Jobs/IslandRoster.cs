namespace IslandGA.Cluster.Jobs;

/// <summary>Which island runs on which node.</summary>
/// <param name="wanted">How many islands, or null for as many as the job has ever had cores.</param>
internal sealed class IslandRoster(int? wanted)
{
    private readonly List<IslandRecord> _islands = [];

    public IReadOnlyList<IslandRecord> Islands => _islands;

    /// <summary>
    /// Spreads the islands over the nodes by their cores, moving as few as it can. Returns those that moved.
    /// </summary>
    public List<IslandRecord> Spread(IReadOnlyDictionary<string, int> coresOfNodes)
    {
        while (_islands.Count < (wanted ?? coresOfNodes.Values.Sum()))
        {
            _islands.Add(new IslandRecord(_islands.Count));
        }

        var running = coresOfNodes.Keys.ToDictionary(
            node => node,
            node => _islands.Count(island => island.Node == node)
        );
        var room = coresOfNodes.Keys.ToDictionary(node => node, _ => 0);
        for (var placed = 0; placed < _islands.Count && room.Count > 0; placed++)
        {
            room[room.Keys.MinBy(node => ((room[node] + 1.0) / coresOfNodes[node], room[node] - running[node]))!]++;
        }

        var moving = new List<IslandRecord>();
        foreach (var island in _islands)
        {
            if (island.Node is { } node && room.GetValueOrDefault(node) > 0)
            {
                room[node]--;
            }
            else if (island.Node is not null || room.Count > 0)
            {
                moving.Add(island);
            }
        }

        var places = new Queue<string>(room.SelectMany(node => Enumerable.Repeat(node.Key, node.Value)));
        moving.ForEach(island => island.MoveTo(places.TryDequeue(out var node) ? node : null));
        return moving;
    }
}
