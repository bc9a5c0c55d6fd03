using IslandGA.Core.Evolution.Crossovers;
using IslandGA.Core.Evolution.Replacement;
using IslandGA.Core.Evolution.Starts;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

[Flags]
public enum StartKinds
{
    Fragments = 1,
    Rows = 2,
    Prim = 4,
}

[Flags]
public enum CrossoverKinds
{
    Fragment = 1,
    Horizontal = 2,
    Vertical = 4,
}

public enum ReplacementKind
{
    Crowding,
    Elitist,
}

/// <summary>The operators that settings name.</summary>
internal static class Operators
{
    public static IStart[] Starts(Puzzle puzzle, StartKinds kinds) =>
        Each<StartKinds, IStart>(kinds, kind => kind switch
            {
                StartKinds.Rows => new RowBuildingStart(puzzle),
                StartKinds.Prim => new PrimStart(puzzle),
                _ => new FragmentStart(puzzle),
            });

    public static ICrossover[] Crossovers(Puzzle puzzle, CrossoverKinds kinds) =>
        Each<CrossoverKinds, ICrossover>(kinds, kind => kind switch
            {
                CrossoverKinds.Horizontal => new BlockCrossover(puzzle, Axis.Down),
                CrossoverKinds.Vertical => new BlockCrossover(puzzle, Axis.Across),
                _ => new FragmentCrossover(puzzle),
            });

    public static IReplacement Replacement(Population population, SearchSettings settings) =>
        settings.Replacement == ReplacementKind.Elitist
            ? new ElitistReplacement(population, settings.Elite)
            : new CrowdingReplacement(population);

    private static TOperator[] Each<TKinds, TOperator>(TKinds kinds, Func<TKinds, TOperator> create)
        where TKinds : struct, Enum => [.. Enum.GetValues<TKinds>().Where(kind => kinds.HasFlag(kind)).Select(create)];
}
