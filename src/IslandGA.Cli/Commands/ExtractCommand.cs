using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Engine;
using IslandGA.Engine.Extracting;
using IslandGA.Imaging;

namespace IslandGA.Cli.Commands;

internal static class ExtractCommand
{
    private static readonly Setting<Colour> Backing = new(
        "Document",
        "backing",
        "COLOUR",
        "What the shreds lie on, such as green, grey or ff9900 (default: the commonest colour)",
        Colours.Of
    );

    public static readonly CommandSpec Spec = new(
        "extract",
        "Finds the shreds on scanner sheets, and adds each one to a folder, straightened.",
        Operands.Several("SHEET"),
        [JobOptions.Out, JobOptions.TwoSided, Backing],
        ["extract sheet-1.jpg sheet-2.jpg --out case", "extract front.jpg back.jpg --two-sided --out case"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var output = run.PrepareOutput();
        using var folder = new SheetFolder(output, run.Log);

        // One settings file may serve 'shred' as well, where this stands for a transparent backing.
        var backing = run.Settings.Find(Backing) is var named && named == Colour.White ? null : named;
        var extractor = new Extractor(folder.Book, run.Log, run.Interrupt) { Backing = backing };
        var areTwoSided = run.Settings.Get(JobOptions.TwoSided, false);
        var written = await Worker.Run(() => folder.Add(extractor.BatchesOf(run.Operands, areTwoSided)));
        var shreds = output.PathOf(SheetBook.ShredsFolder);
        run.Log.Info("done", $"wrote {written} shreds to {shreds}", ("inAll", folder.Book.Shreds.Count()));
        return ExitCode.Done;
    }
}
