using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Planning;

namespace IslandGA.Measuring.Bench;

/// <summary>A named way to search, which an experiment compares with others.</summary>
internal sealed record Contender(string Name, SolveOptions Options)
{
    /// <summary>Whether a run is one merge of fragments, with no search.</summary>
    public bool IsGreedy { get; init; }

    /// <summary>If given, each run lasts as many generations as that contender's run with the same seed.</summary>
    public string? GenerationsOf { get; init; }

    public SolvePlan PlanFor(PageFormat? grid, int seed)
    {
        var options = Options with
        {
            Cut = grid is null ? CutKind.Chips : CutKind.Grid,
            Grid = grid is var (columns, rows, _) ? (columns, rows) : null,
            Seed = (ulong)seed,
            StopsOnConvergence = Options.StopsOnConvergence ?? false,
        };
        return SolvePlan.From(options);
    }
}
