using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>A layout that has been costed. Nothing changes it from then on.</summary>
public sealed class Individual
{
    private readonly Func<Layout, Neighbours> _neighboursOf;

    public Individual(Layout layout, Puzzle puzzle)
        : this(layout, puzzle.Table.CostOf(layout), own => new Neighbours(own, puzzle.Poses)) { }

    internal Individual(Layout layout, long cost, Func<Layout, Neighbours> neighboursOf) =>
        (Layout, Cost, _neighboursOf) = (layout, cost, neighboursOf);

    public Layout Layout { get; }

    public long Cost { get; }

    public Neighbours Neighbours => field ??= _neighboursOf(Layout);
}
