using IslandGA.Core.Evolution;

namespace IslandGA.Core.Populations;

/// <summary>An island's individuals, cheapest first.</summary>
internal sealed class Population(int capacity)
{
    private readonly List<Individual> _members = new(capacity + 1);

    public int Capacity => capacity;

    public int Count => _members.Count;

    public Individual this[int rank] => _members[rank];

    public double MeanCost => _members.Count == 0 ? 0 : _members.Average(member => (double)member.Cost);

    public double Diversity =>
        _members.Count < 2
            ? 0
            : _members.Skip(1).Average(member => member.Neighbours.DistanceTo(_members[0].Neighbours));

    public (Individual Mother, Individual Father) PickParents(Rng random) =>
        (_members[random.Next(Count)], _members[random.Next(Count)]);

    public void Add(Individual newcomer)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _members[middle].Cost <= newcomer.Cost ? (middle + 1, high) : (low, middle);
        }

        _members.Insert(low, newcomer);
    }

    public void Remove(int rank) => _members.RemoveAt(rank);

    public void KeepBest(int count) => _members.RemoveRange(Math.Min(count, Count), Math.Max(Count - count, 0));
}
