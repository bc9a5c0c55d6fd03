using IslandGA.Cli.Settings;
using IslandGA.Engine;

namespace IslandGA.Cli.Commands;

internal static class ExtractCommand
{
    public static readonly CommandSpec Spec = new(
        "extract",
        "Finds the shreds on scanner sheets, and writes each one straightened to a file of its own.",
        Operands.Several("SHEET"),
        [JobOptions.Out, JobOptions.TwoSided],
        ["extract sheet-1.jpg sheet-2.jpg --out case", "extract front.jpg back.jpg --two-sided --out case"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var output = run.PrepareOutput();
        var areTwoSided = run.Settings.Get(JobOptions.TwoSided, false);
        var found = await Reconstructor.ExtractAsync(run.Operands, areTwoSided, run.Log, run.Interrupt);
        await found.SaveAsync(output.PathOf(""));
        run.Log.Info("done", $"wrote {found.Shreds.Count} shreds to {output.PathOf(Extraction.ShredsFolder)}");
        return ExitCode.Done;
    }
}
