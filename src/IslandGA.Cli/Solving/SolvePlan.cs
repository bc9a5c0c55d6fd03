using System.Globalization;
using IslandGA.Cli.Settings;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Solving;

/// <summary>Everything that decides how a job is solved, with the defaults filled in.</summary>
/// <param name="Grid">With the pages. Null if it is to be inferred.</param>
internal sealed record SolvePlan(PageFormat? Grid, CostKind Cost, SearchSettings Search)
{
    /// <summary>The length of a run in the paper.</summary>
    private static readonly TimeSpan PaperTime = TimeSpan.FromSeconds(300);

    /// <summary>Null if it is not given.</summary>
    public int? Pages { get; init; }

    public CutKind Cut { get; init; }

    /// <summary>Null if it is not given. The shreds may then tell.</summary>
    public bool? AnyOrientation { get; init; }

    public bool TwoSided { get; init; }

    public int? Dpi { get; init; }

    public int? Islands { get; init; }

    public TimeSpan? Time { get; init; }

    public int? Generations { get; init; }

    public StopRule Stop { get; init; }

    public long ArchiveMemory { get; init; }

    /// <summary>The paper's cost is no likelihood, and white fits white for free, so under it only a pin makes a join sure.</summary>
    public double MostConfidence => Cost == CostKind.Mismatch ? 0.9 : 1;

    /// <summary>The first of the plan's options that only a grid can follow, if any.</summary>
    public string? OptionForGrids =>
        Grid is not null ? JobOptions.Grid.Flag
        : TwoSided ? JobOptions.TwoSided.Flag
        : Cost == CostKind.Mismatch ? "the paper's cost"
        : Search.Archive.Bound ? SearchOptions.Bound.Flag
        : null;

    public static SolvePlan From(SettingValues given, PageFormat? grid)
    {
        var isPaper = SearchOptions.IsPaper(given);
        var plan = new SolvePlan(
            grid,
            given.Get(SearchOptions.Cost, isPaper ? CostKind.Mismatch : CostKind.Learned),
            SearchOptions.Read(given)
        )
        {
            Pages = given.Find(JobOptions.Pages),
            Cut = given.Get(JobOptions.Cut, CutKind.Auto),
            AnyOrientation = given.Find(JobOptions.AnyOrientation),
            TwoSided = given.Get(JobOptions.TwoSided, false),
            Dpi = given.Find(JobOptions.Dpi),
            Islands = given.Find(SearchOptions.Islands) ?? (isPaper ? 1 : null),
            Time = given.Find(JobOptions.Time),
            Generations = given.Find(JobOptions.Generations),
            Stop = given.Get(JobOptions.Stop, isPaper || given.Has(JobOptions.Generations) ? StopRule.Limit : StopRule.Converged),
            ArchiveMemory = given.Get(SearchOptions.ArchiveMemory, SearchOptions.DefaultArchiveMemory),
        };
        if (plan is { Cut: CutKind.Chips, OptionForGrids: { } option })
        {
            throw new RefusalException(ExitCode.Usage, $"Staggered chips cannot be solved with {option}, which is for grids.");
        }

        plan = grid is null ? plan : plan with { Cut = CutKind.Grid };
        if (isPaper && plan is { Stop: StopRule.Limit, Time: null, Generations: null })
        {
            return plan with { Time = PaperTime };
        }

        return plan is { Stop: StopRule.Limit, Time: null, Generations: null, Search.Archive.Bound: false }
            ? throw new RefusalException(
                ExitCode.Usage,
                "This run would stop only at a limit, and has none. Give --time or --generations."
            )
            : plan;
    }

    /// <summary>The settings in force, with values that could be given again.</summary>
    public IEnumerable<(Setting Setting, object? Value)> Describe() =>
        [
            (JobOptions.Cut, Cut),
            (JobOptions.Grid, Grid?.ToString()),
            (JobOptions.Pages, Pages),
            (JobOptions.AnyOrientation, AnyOrientation is true),
            (JobOptions.TwoSided, TwoSided),
            (JobOptions.Dpi, Dpi),
            (JobOptions.Time, Time is { } time ? string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds}s") : null),
            (JobOptions.Generations, Generations),
            (JobOptions.Stop, Stop),
            (SearchOptions.Cost, Cost),
            (SearchOptions.Islands, Islands),
            .. SearchOptions.Describe(Search),
            (SearchOptions.ArchiveMemory, $"{ArchiveMemory >> 10}KB"),
        ];
}
