using IslandGA.Cli.Settings;
using IslandGA.Cluster.Jobs;
using IslandGA.Cluster.Network;
using IslandGA.Engine;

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
        run => SolveAsync(run, run.Operands[0], run.Settings.Require(JobOptions.Out), JobOptions.Read(run.Settings))
    );

    /// <summary>Solves under a progress bar, and saves the result beside its checkpoint.</summary>
    public static async Task<ExitCode> SolveAsync(Invocation run, string shreds, string folder, SolveOptions options)
    {
        options = options with
        {
            CheckpointFolder = folder,
            Logger = run.Log,
            Progress = run.Progress,
            Spent = run.Elapsed,
        };
        var result = await run.Progress.ShowDuringAsync(() => Reconstructor.SolveAsync(shreds, options, run.Interrupt));
        await result.SaveAsync(folder);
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
