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

        var room = SharesOf(coresOfNodes);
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

    /// <summary>For each node, how many islands it should run. In a tie, those that run there already stay.</summary>
    private Dictionary<string, int> SharesOf(IReadOnlyDictionary<string, int> coresOfNodes)
    {
        var running = _islands.Select(island => island.Node).OfType<string>().CountBy(node => node).ToDictionary();
        var shares = coresOfNodes.Keys.ToDictionary(node => node, _ => 0);
        double LoadWithOneMore(string node) => (shares[node] + 1.0) / coresOfNodes[node];
        int Newcomers(string node) => shares[node] - running.GetValueOrDefault(node);
        for (var placed = 0; placed < _islands.Count && shares.Count > 0; placed++)
        {
            var idlest = shares.Keys.MinBy(node => (LoadWithOneMore(node), Newcomers(node)))!;
            shares[idlest]++;
        }

        return shares;
    }
}
