using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>A layout that has been costed. Nothing changes it from then on.</summary>
public sealed class Individual
{
    private readonly Puzzle _puzzle;

    public Individual(Layout layout, Puzzle puzzle)
        : this(layout, puzzle, puzzle.Geometry.CostOf(layout)) { }

    /// <summary>For a layout whose cost is known from its parts.</summary>
    internal Individual(Layout layout, Puzzle puzzle, long cost) => (Layout, _puzzle, Cost) = (layout, puzzle, cost);

    public Layout Layout { get; }

    public long Cost { get; }

    public Neighbours Neighbours => field ??= _puzzle.Geometry.NeighboursOf(Layout);
}
