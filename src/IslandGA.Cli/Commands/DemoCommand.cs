using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Shredding;
using IslandGA.Imaging.Writing;
using IslandGA.Measuring.Cases;

namespace IslandGA.Cli.Commands;

internal static class DemoCommand
{
    private const string DefaultFolder = "islandga-demo";
    private const string FolderOfChips = "islandga-demo-chips";

    public static readonly CommandSpec Spec = new(
        "demo",
        "Shreds a built-in page and reconstructs it.",
        Operands.None,
        [JobOptions.Out, JobOptions.Cut, JobOptions.Ocr, JobOptions.Time, SearchOptions.Learn, SearchOptions.Seed],
        ["demo", "demo --cut chips --out my-demo"],
        RunAsync
    );

    private static readonly PageFormat Format = new(12, 9);

    /// <summary>With pointed ends and either way up, as from a real shredder.</summary>
    private static readonly ChipCase Chips = new(ChipSize.Usual)
    {
        AnyOrientation = true,
        Damage = new Damage
        {
            Noise = 3,
            Shade = 0.08,
            Backing = Colour.White,
        },
    };

    public static Scan Page()
    {
        using var resource = typeof(DemoCommand).Assembly.GetManifestResourceStream("demo-page.png")!;
        var file = new byte[resource.Length];
        resource.ReadExactly(file);
        return new ImageFile(file, "the demo page").Decode("the demo page")[0] with
        {
            Resolution = new Resolution(150, 150),
        };
    }

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        var isChips = run.Settings.Find(JobOptions.Cut) == CutKind.Chips;
        var path = run.Settings.Get(JobOptions.Out, isChips ? FolderOfChips : DefaultFolder);
        var output = OutputFolder.Prepare(path, JobOptions.Out.Flag);

        // Always the same names, so that a second demo can use the same folder.
        var shreds = (isChips ? Chips : (TestCase)new GridCase(Format)).Write([Page()], new Rng(0), output);
        output.Write("shredded.png", PictureWriter.Encode(isChips ? ChipsApart(shreds) : InRows(shreds)));

        var folder = output.PathOf(TestCase.FolderName);
        var options = JobOptions.Read(run.Settings) with { Grid = isChips ? null : (Format.Columns, Format.Rows) };
        var outcome = await SolveCommand.SolveAsync(run, folder, path, options);
        var layout = output.PathOf(isChips ? PlacesCsv.FileName : LayoutCsv.FileName);
        ScoreCommand.Print(run, layout, output.PathOf(LayoutCsv.TruthName), folder);
        return outcome;
    }

    private static Picture InRows(Scan[] shreds)
    {
        var pictures = Array.ConvertAll(shreds, shred => shred.Picture);
        return new PageRenderer(pictures).Render(pictures, Format.Columns).Picture;
    }

    private static Picture ChipsApart(Scan[] shreds)
    {
        var chips = new ChipTray(Scrap.AllOf(shreds)).Unbent();
        return new ChipRenderer(chips.Select(chip => chip.Picture.Paper()), levelsLight: false)
            .RenderApart(chips)
            .Picture;
    }
}
