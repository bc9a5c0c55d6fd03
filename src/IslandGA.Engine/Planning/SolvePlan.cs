using IslandGA.Core;
using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Contract;

namespace IslandGA.Engine.Planning;

/// <summary>Everything that decides how a job is solved, with the defaults filled in.</summary>
/// <param name="Grid">With the pages. Null if it is to be inferred.</param>
internal sealed record SolvePlan(PageFormat? Grid, CostKind Cost, SearchSettings Search)
{
    public const long DefaultArchiveMemory = 1L << 30;

    /// <summary>The length of a run in the paper.</summary>
    private static readonly TimeSpan PaperTime = TimeSpan.FromSeconds(300);

    /// <summary>Null if it is not given.</summary>
    public int? Pages { get; init; }

    public CutKind Cut { get; init; }

    /// <summary>Null if it is not given. The shreds may then tell.</summary>
    public bool? AnyOrientation { get; init; }

    public bool TwoSided { get; init; }

    public bool Learns { get; init; } = true;

    public int? Dpi { get; init; }

    public int? Islands { get; init; }

    public TimeSpan? Time { get; init; }

    public int? Generations { get; init; }

    public StopRule Stop { get; init; }

    public long ArchiveMemory { get; init; }

    /// <summary>Whether the result depends on nothing but the shreds, the pins and this plan.</summary>
    public bool IsRepeatable { get; init; }

    public Func<PosedShred?, Axis, PosedShred?, double>? JoinCost { get; init; }

    /// <summary>The first of the plan's options that only a grid can follow, if any.</summary>
    public string? OptionForGrids =>
        this switch
        {
            { Grid: not null } => OptionNames.Grid,

            { Cost: CostKind.Mismatch } => "the paper's cost",
            { Cost: CostKind.Own } => OptionNames.JoinCost,
            { Search.Archive.Bound: true } => OptionNames.Bound,
            _ => null,
        };

    private bool IsEndless => this is { Stop: StopRule.Limit, Time: null, Generations: null };

    public static SolvePlan From(SolveOptions options)
    {
        Limits.Check(options);
        var isPaper = options.Preset == Preset.Paper;
        var converges = options.StopsOnConvergence ?? (!isPaper && options.Generations is null);
        var cost = CostGivenIn(options) ?? (isPaper ? CostKind.Mismatch : CostKind.Learned);
        var plan = new SolvePlan(GridIn(options), cost, SearchIn(options, isPaper))
        {
            Pages = options.Pages,
            Cut = options.Cut,
            AnyOrientation = options.AnyOrientation,
            TwoSided = options.TwoSided ?? false,
            Learns = options.Learns,
            Dpi = options.Dpi,
            Islands = options.Islands ?? (isPaper || options.IsRepeatable ? 1 : null),
            Time = options.Time,
            Generations = options.Generations,
            Stop = converges ? StopRule.Converged : StopRule.Limit,
            ArchiveMemory = options.ArchiveMemory ?? DefaultArchiveMemory,
            JoinCost = options.JoinCost,
            IsRepeatable = options.IsRepeatable,
        };
        plan = isPaper && plan.IsEndless ? plan with { Time = PaperTime } : plan;
        plan.Check();
        plan.CheckRepeatable(options);
        return plan.Grid is null ? plan : plan with { Cut = CutKind.Grid };
    }

    public static CostKind? CostGivenIn(SolveOptions options) => options.JoinCost is null ? options.Cost : CostKind.Own;

    private static PageFormat? GridIn(SolveOptions options) =>
        options.Grid is var (columns, rows) ? new PageFormat(columns, rows, options.Pages ?? 1) : null;

    private static SearchSettings SearchIn(SolveOptions options, bool isPaper)
    {
        var usual = isPaper ? SearchSettings.Paper : new SearchSettings();
        var seeded = usual with { Seed = options.Seed ?? Rng.NewSeed() };
        return options.Search?.Invoke(seeded) ?? seeded;
    }

    private void CheckRepeatable(SolveOptions options)
    {
        var obstacle = options switch
        {
            { Resume: true } => $"{OptionNames.Resume}, as it depends on what has gone before",
            { Cluster: not null } => $"{OptionNames.Cluster}, as it depends on the network",
            _ when Time is not null => $"{OptionNames.Time}, as it depends on the machine's speed",
            _ when Islands > 1 => $"{OptionNames.Islands} {Islands}, as it depends on when migrants arrive",
            _ => null,
        };
        if (IsRepeatable && obstacle is not null)
        {
            throw new OptionsException($"A result cannot be repeated with {obstacle}. Leave that out.");
        }
    }

    private void Check()
    {
        if (Grid is { IsValid: false } grid)
        {
            throw new OptionsException(
                $"{OptionNames.Grid} {grid} with {OptionNames.Pages} {grid.Pages} has more than {PageFormat.MaxCells} "
                    + "cells, the limit of one job."
            );
        }

        if (!Search.IsValid || Search.Archive is { Bound: true, Kind: ArchiveKind.Off })
        {
            throw new OptionsException($"{OptionNames.Search} gives settings that cannot be used: {Search}");
        }

        if (this is { Cut: CutKind.Chips, OptionForGrids: { } option })
        {
            throw new OptionsException($"Staggered chips cannot be solved with {option}, which is for grids.");
        }

        if (IsEndless && !Search.Archive.Bound)
        {
            throw new OptionsException(
                $"This run would stop only at a limit, and has none. "
                    + $"Give {OptionNames.Time} or {OptionNames.Generations}."
            );
        }
    }
}
