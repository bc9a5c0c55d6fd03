using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>A layout that has been costed. Nothing changes it from then on.</summary>
public sealed class Individual(Layout layout, Puzzle puzzle)
{
    public Layout Layout { get; } = layout;

    public long Cost { get; } = puzzle.Geometry.CostOf(layout);

    public Neighbours Neighbours => field ??= puzzle.Geometry.NeighboursOf(Layout);
}
