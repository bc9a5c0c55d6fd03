using IslandGA.Cli.Commands;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Shredding;
using IslandGA.Scoring;

namespace IslandGA.Benchmarks;

/// <summary>The demo page cut 20x20, under the learned cost.</summary>
internal static class DemoPuzzle
{
    private static readonly Lazy<Puzzle> Built = new(() => Build(new PageFormat(20, 20)));

    public static Puzzle Instance => Built.Value;

    private static Puzzle Build(PageFormat format)
    {
        var shreds = Shredder.Cut(DemoCommand.Page().Picture, format).Select(Grounds.BrightnessOf).ToArray();
        var tone = new PaperTone(shreds);
        var cost = new LearnedCost(
            new ShredSet([.. shreds.Where(shred => !tone.IsBlank(shred))]),
            format,
            seed: 1,
            new Allowance(null, CancellationToken.None)
        );
        return new Puzzle(cost.Table(), format);
    }
}
