using IslandGA.Cli.Checkpoints;
using IslandGA.Cli.Files;
using IslandGA.Cli.Reviewing;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;

namespace IslandGA.Cli.Commands;

internal static class ReviewCommand
{
    /// <summary>Not called "port": Kubernetes sets ISLANDGA_PORT for a Service named islandga.</summary>
    private static readonly Setting<int> Port = new(
        "Review",
        "review-port",
        "N",
        "The port on 127.0.0.1 to serve the page at (default: any free one)",
        Values.Whole(1, ushort.MaxValue)
    );

    public static readonly CommandSpec Spec = new(
        "review",
        "Asks you in a browser about the joins that the pixels cannot decide.",
        Operands.One("SHREDS"),
        [
            JobOptions.Out,
            JobOptions.Cut,
            JobOptions.Grid,
            JobOptions.Pages,
            JobOptions.AnyOrientation,
            JobOptions.TwoSided,
            JobOptions.Dpi,
            JobOptions.Time,
            SearchOptions.Seed,
            Port,
        ],
        ["review chips --out result", "review shreds --grid 19x11 --out result --review-port 4090"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var path = run.Settings.Require(JobOptions.Out);
        var checkpoint = File.Exists(Path.Combine(path, Checkpoint.FileName)) ? CheckpointReader.Read(path) : null;
        var plan = SolveCommand.PlanOf(run.Settings, checkpoint);
        using var review = new ReviewRun(run, OutputFolder.Prepare(path, input: run.Operands[0]), run.Settings.Find(Port));
        return await new SolveRun(run, plan, checkpoint) { Review = review }.RunAsync(run.Operands[0], path);
    }
}
