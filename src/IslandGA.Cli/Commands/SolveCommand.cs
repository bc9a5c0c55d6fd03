using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Network;
using IslandGA.Engine;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Commands;

internal static class SolveCommand
{
    /// <summary>No page is solved in less. And there the runtime may crash, before it can say why.</summary>
    private const long LeastMemory = 64L << 20;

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
            JobOptions.Repeatable,
            JobOptions.Repeat,
            JobOptions.Dpi,
            JobOptions.Ocr,
            JobOptions.Time,
            JobOptions.Generations,
            JobOptions.Stop,
            .. SearchOptions.All,
            .. NetworkOptions.All,
            NetworkOptions.SharePixels,
        ],
        [
            "solve chips --out result",
            "solve shreds --grid 19x11 --out result",
            "solve scans --out result --any-orientation",
            "solve bag --grid 15x15 --pages 12 --out result --time 5m",
            "solve shreds --out result --resume --pins pins.csv",
            "solve shreds --out result --resume --stop limit --time 5m",
            "solve shreds --out again --repeat result/repeat.json",
            "solve shreds --grid 30x30 --out result --cluster 127.0.0.1:4053",
        ],
        run => SolveAsync(run, run.Operands[0], run.Settings.Require(JobOptions.Out), JobOptions.Read(run.Settings))
    );

    /// <summary>Solves under a progress bar, and saves the result beside its checkpoint.</summary>
    public static async Task<ExitCode> SolveAsync(
        Invocation run,
        string shreds,
        string folder,
        SolveOptions options,
        Reviewer? reviewer = null
    )
    {
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < LeastMemory)
        {
            throw new InsufficientMemoryException();
        }

        options = options with
        {
            CheckpointFolder = folder,
            Logger = run.Log,
            Progress = run.Progress,
            Spent = run.Elapsed,
            Saves = true,
        };
        var result = await run.Progress.ShowDuringAsync(() =>
            Worker.RunAsync(() => Pipeline.SolveAsync(ShredSource.At(shreds), options, reviewer, run.Interrupt))
        );
        return result.StopReason switch
        {
            StopReason.Interrupted => ExitCode.Interrupted,
            StopReason.ClusterLost => throw new ClusterException(
                "The cluster was lost. The best layout so far is written, and --resume continues from it."
            ),
            _ => ExitCode.Done,
        };
    }
}
