using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Engine;
using IslandGA.Engine.Extracting;

namespace IslandGA.Cli.Commands;

internal static class ExtractCommand
{
    public static readonly CommandSpec Spec = new(
        "extract",
        "Finds the shreds on scanner sheets, and adds each one to a folder, straightened.",
        Operands.Several("SHEET"),
        [JobOptions.Out, JobOptions.TwoSided],
        ["extract sheet-1.jpg sheet-2.jpg --out case", "extract front.jpg back.jpg --two-sided --out case"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var output = run.PrepareOutput();
        using var folder = new SheetFolder(output, run.Log);
        var extractor = new Extractor(folder.Book, run.Log, run.Interrupt);
        var areTwoSided = run.Settings.Get(JobOptions.TwoSided, false);
        var written = await Worker.Run(() => folder.Add(extractor.BatchesOf(run.Operands, areTwoSided)));
        var shreds = output.PathOf(SheetBook.ShredsFolder);
        run.Log.Info("done", $"wrote {written} shreds to {shreds}", ("inAll", folder.Book.Shreds.Count()));
        return ExitCode.Done;
    }
}
