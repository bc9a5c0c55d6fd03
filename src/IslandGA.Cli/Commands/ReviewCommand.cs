using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Checkpoints;
using IslandGA.Engine.Files;
using IslandGA.Workbench;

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
        "Shows a case in a browser, where you correct its pages and finish it.",
        Operands.One("SHREDS"),
        [
            JobOptions.Out,
            JobOptions.Cut,
            JobOptions.Grid,
            JobOptions.Pages,
            JobOptions.AnyOrientation,
            JobOptions.TwoSided,
            JobOptions.Dpi,
            JobOptions.Ocr,
            JobOptions.Time,
            SearchOptions.Seed,
            Port,
        ],
        ["review chips --out result", "review shreds --grid 19x11 --out result --review-port 4090"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        async Task AnnounceAsync(string address)
        {
            await run.Progress.HideAsync();
            run.Log.Info(
                "review",
                "open this address in a browser on this machine; Finish there, or Ctrl-C here, writes the results"
            );
            run.Terminal.Out.WriteLine(address);
        }

        var (shreds, options) = (run.Operands[0], JobOptions.Read(run.Settings));
        var folder = run.Settings.Require(JobOptions.Out);
        options = options with { Resume = CheckpointReader.IsIn(folder) };
        await using var review = await GuidedReview.OpenAsync(run.Settings.Find(Port), run.Log, AnnounceAsync);
        return await review.AttendAsync(reviewer => SolveCommand.SolveAsync(run, shreds, folder, options, reviewer));
    }
}
