using IslandGA.Cli.Checkpoints;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Commands;

internal static class SolveCommand
{
    public static readonly CommandSpec Spec = new(
        "solve",
        "Reconstructs pages from a folder or a .zip of shreds.",
        Operands.One("SHREDS"),
        [
            JobOptions.Out,
            JobOptions.Cut,
            JobOptions.Grid,
            JobOptions.Pages,
            JobOptions.AnyOrientation,
            JobOptions.TwoSided,
            JobOptions.Resume,
            JobOptions.Pins,
            JobOptions.Dpi,
            JobOptions.Time,
            JobOptions.Generations,
            JobOptions.Stop,
            .. SearchOptions.All,
            .. NetworkOptions.All,
        ],
        [
            "solve chips --out result",
            "solve shreds --grid 19x11 --out result",
            "solve scans --out result --any-orientation",
            "solve bag --grid 15x15 --pages 12 --out result --time 5m",
            "solve shreds --out result --resume --pins pins.csv",
            "solve shreds --out result --resume --stop limit --time 5m",
            "solve shreds --grid 30x30 --out result --cluster 127.0.0.1:4053",
        ],
        RunAsync
    );

    /// <param name="checkpoint">The job to continue, if any.</param>
    public static SolvePlan PlanOf(SettingValues settings, Checkpoint? checkpoint)
    {
        var given = checkpoint is null ? settings : Resumed(settings, checkpoint);
        PageFormat? format = given.Find(JobOptions.Grid) is { } grid
            ? grid with
            {
                Pages = given.Get(JobOptions.Pages, 1),
            }
            : null;
        if (format is { IsValid: false, Pages: var pages })
        {
            throw new RefusalException(
                ExitCode.Usage,
                $"--grid {format} with --pages {pages} has more than {PageFormat.MaxCells} cells, the limit of one job."
            );
        }

        return SolvePlan.From(given, format);
    }

    private static Task<ExitCode> RunAsync(Invocation run)
    {
        var output = run.Settings.Require(JobOptions.Out);
        var checkpoint = run.Settings.Get(JobOptions.Resume, false) ? CheckpointReader.Read(output) : null;
        return new SolveRun(run, PlanOf(run.Settings, checkpoint), checkpoint).RunAsync(run.Operands[0], output);
    }

    /// <summary>A resumed job keeps its settings unless it is given others. Those that shaped its cost table cannot change.</summary>
    private static SettingValues Resumed(SettingValues given, Checkpoint checkpoint)
    {
        if (given.Find(JobOptions.Cut) is not (null or CutKind.Auto) and var cut && cut != checkpoint.Cut)
        {
            throw new RefusalException(
                ExitCode.Usage,
                $"The checkpoint was made with --cut {Values.NameOf(checkpoint.Cut)}. Leave out --cut, or --resume."
            );
        }

        Setting[] binding =
        [
            JobOptions.Grid,
            JobOptions.Pages,
            JobOptions.AnyOrientation,
            JobOptions.TwoSided,
            SearchOptions.Cost,
        ];
        Setting[] kept = given.Has(SearchOptions.Preset)
            ? binding
            : [.. binding.Union(SearchOptions.All).Except([SearchOptions.ArchiveMemory])];
        var stored = SettingValues.Stored(checkpoint.Settings, kept.Append(JobOptions.Dpi), Checkpoint.FileName);
        return binding.FirstOrDefault(setting => given.Contradicts(stored, setting)) is { } changed
            ? throw new RefusalException(
                ExitCode.Usage,
                $"The checkpoint was made with {changed.Flag} {checkpoint.Settings.GetValueOrDefault(changed.Name, "left open")}. Leave out {changed.Flag}, or --resume."
            )
            : stored.With(given).With(JobOptions.Cut, checkpoint.Cut);
    }
}
