namespace IslandGA.Core.Evolution;

/// <summary>Which islands send migrants to which.</summary>
public enum Topology
{
    Ring,
    Torus,
    Full,
    None,
}

public static class Topologies
{
    /// <summary>
    /// The places, among <paramref name="count"/> islands, that the island at <paramref name="place"/> sends to.
    /// </summary>
    public static IEnumerable<int> TargetsOf(this Topology topology, int place, int count)
    {
        // The torus is wound as one helix, so it closes for any number of islands.
        var width = (int)Math.Ceiling(Math.Sqrt(count));
        var steps = topology switch
        {
            Topology.Ring => [1],
            Topology.Torus => [1, count - 1, width, count - width],
            Topology.Full => Enumerable.Range(1, count),
            _ => [],
        };
        return steps.Select(step => (place + step) % count).Where(target => target != place).Distinct();
    }
}
