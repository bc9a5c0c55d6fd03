using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids.Crossovers;
using IslandGA.Core.Grids.Polishing;
using IslandGA.Core.Grids.Starts;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids;

/// <summary>The operators and the costs of a grid.</summary>
internal sealed class GridBreeding(Puzzle puzzle) : IBreeding
{
    private const int PatienceForEachShred = 6;

    /// <summary>
    /// A row of strips has none of the nearly equal ways to lay a page's blocks, and a bag of them is slow to breed.
    /// </summary>
    private const int MostPatienceForStrips = 600;

    public KeySpace Keys => new(puzzle.Format, puzzle.Poses, puzzle.Scope);

    /// <summary>Nearly blank shreds can be shuffled for ever, for gains that are noise.</summary>
    public int LeastGain => Math.Max(1, (int)(puzzle.Table.Unit / 2));

    /// <summary>As long as the best layout took to find, and long enough to mean something.</summary>
    public long PatienceAfter(long children) =>
        Math.Min(
            Math.Max(children, PatienceForEachShred * puzzle.Poses.Shreds),
            puzzle.Format.Rows == 1 ? MostPatienceForStrips : long.MaxValue
        );

    public long CostOf(Layout layout) => puzzle.Table.CostOf(layout);

    public Neighbours NeighboursOf(Layout layout) => new(layout, puzzle.Poses);

    public IStart[] Starts(StartKinds kinds) => Each<StartKinds, IStart>(kinds, kind => kind switch
            {
                StartKinds.Rows => new RowBuildingStart(puzzle),
                StartKinds.Prim => new PrimStart(puzzle),
                _ => new FragmentStart(puzzle),
            });

    public ICrossover[] Crossovers(CrossoverKinds kinds) => Each<CrossoverKinds, ICrossover>(kinds, kind => kind switch
            {
                CrossoverKinds.Horizontal => new BlockCrossover(puzzle, Axis.Down),
                CrossoverKinds.Vertical => new BlockCrossover(puzzle, Axis.Across),
                _ => new FragmentCrossover(puzzle),
            });

    public IPolisher NewPolisher() => new Polisher(puzzle);

    private static TOperator[] Each<TKinds, TOperator>(TKinds kinds, Func<TKinds, TOperator> create)
        where TKinds : struct, Enum => [.. Enum.GetValues<TKinds>().Where(kind => kinds.HasFlag(kind)).Select(create)];
}
