namespace IslandGA.Core.Costs;

/// <summary>
/// What is to be added to the costs of one axis: for every join of an edge, blank first, and for single joins.
/// </summary>
internal sealed class Surcharges(int poses)
{
    public int[] AsFirst { get; } = new int[poses + 1];

    public int[] AsSecond { get; } = new int[poses + 1];

    public Dictionary<(int First, int Second), int> OfJoins { get; } = [];

    public int OfEdges(int first, int second) => AsFirst[first + 1] + AsSecond[second + 1];
}
