using IslandGA.Core.Archive;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>
/// One generation's children, between being bred and being settled. Meanwhile the archive looks at them.
/// </summary>
public sealed class Brood(KeySpace space, int capacity)
{
    public KeySpace Space { get; } = space;

    /// <summary>The island's best cost when the brood was bred.</summary>
    public long BestCost { get; init; } = long.MaxValue;

    public List<Layout> Children { get; } = new(capacity);

    /// <summary>The children that the archive knew already, from any island.</summary>
    internal int Duplicates { get; set; }

    /// <summary>Each child's mother; null for a child built from nothing.</summary>
    internal List<Individual?> Mothers { get; } = new(capacity);

    internal void Add(Layout child, Individual? mother)
    {
        Children.Add(child);
        Mothers.Add(mother);
    }
}
