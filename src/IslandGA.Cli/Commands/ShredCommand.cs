using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging.Reading;
using IslandGA.Measuring.Cases;

namespace IslandGA.Cli.Commands;

internal static class ShredCommand
{
    private static readonly Setting<ChipSize> Chip = new(
        "Document",
        "chip",
        "WxL",
        "A chip's width and length in millimetres (default: 4x40)",
        Quantities.Millimetres
    );

    private static readonly Setting<bool> Sideways = new(
        "Document",
        "sideways",
        "",
        "Feed the pages sideways, so that the text runs along the chips",
        Values.Switch
    );

    private static readonly Setting[] InPixels = [DamageOptions.Loss, DamageOptions.Shift, DamageOptions.Tear];

    public static readonly CommandSpec Spec = new(
        "shred",
        "Cuts pages into shreds with random names, and writes down where each came from.",
        Operands.Several("PAGE"),
        [
            JobOptions.Out,
            JobOptions.Cut,
            JobOptions.Grid,
            Chip,
            Sideways,
            JobOptions.AnyOrientation,
            JobOptions.TwoSided,
            SearchOptions.Seed,
            .. DamageOptions.All,
        ],
        [
            "shred letter.png --grid 15x15 --out case",
            "shred letter.png --grid 20x1 --out case --loss 3 --tear 4 --noise 6 --backing ff9900",
            "shred letter.png --cut chips --chip 4x40 --out case --torn 1 --any-orientation",
        ],
        run => Task.FromResult(Run(run))
    );

    private static ExitCode Run(Invocation run)
    {
        var given = run.Settings;
        var test = CaseFor(given) with
        {
            Damage = DamageOptions.Read(given),
            AnyOrientation = given.Get(JobOptions.AnyOrientation, false),
            TwoSided = given.Get(JobOptions.TwoSided, false),
            Missing = given.Get(DamageOptions.Missing, 0),
            Strays = given.Find(DamageOptions.Strays),
            JpegQuality = given.Find(DamageOptions.Jpeg),
        };
        var output = run.PrepareOutput();
        var pages = run.Operands.SelectMany(ImageFile.Read).ToArray();
        foreach (var page in pages.Where(page => test is ChipCase && page.Resolution is null))
        {
            run.Log.Info(
                "input",
                $"{page.Name} states no resolution, and is taken as A4 at {ChipCase.ResolutionOf(page).Across} dpi"
            );
        }

        var shreds = test.Write(pages, new Rng(given.Get(SearchOptions.Seed, Rng.NewSeed())), output);
        run.Log.Info("done", $"wrote {shreds.Length} shreds to {output.PathOf(TestCase.FolderName)}");
        return ExitCode.Done;
    }

    private static TestCase CaseFor(SettingValues given)
    {
        var cut = given.Get(JobOptions.Cut, CutKind.Auto);
        var isChips = cut == CutKind.Chips || (cut == CutKind.Auto && given.Has(Chip));
        var isSideways = given.Get(Sideways, false);
        var misfit = isChips switch
        {
            true when given.Has(JobOptions.Grid) => "--grid cannot go with chips, whose size is given by --chip.",

            false when isSideways || given.Has(Chip) => "--chip and --sideways need --cut chips.",
            false when given.Has(DamageOptions.Torn) => "--torn needs --cut chips.",
            true when given.Has(DamageOptions.Torn) && InPixels.Any(given.Has) =>
                "--torn has its own damage, and cannot go with --loss, --shift or --tear.",
            _ => null,
        };
        if (misfit is not null)
        {
            throw new OptionsException(misfit);
        }

        return isChips
            ? new ChipCase(given.Get(Chip, ChipSize.Usual))
            {
                Sideways = isSideways,
                Torn = given.Find(DamageOptions.Torn),
            }
            : new GridCase(given.Require(JobOptions.Grid));
    }
}
