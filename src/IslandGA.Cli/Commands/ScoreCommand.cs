using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Files;
using IslandGA.Measuring.Marking;

namespace IslandGA.Cli.Commands;

internal static class ScoreCommand
{
    private static readonly Setting<string> Truth = new(
        "Document",
        "truth",
        "CSV",
        "The true layout, as 'shred' writes it",
        Quantities.Text
    );
    private static readonly Setting<string> Shreds = new(
        "Document",
        "shreds",
        "DIR",
        "The folder of shreds",
        Quantities.Text
    );

    private static readonly Setting<string> Joins = new(
        "Document",
        "joins",
        "CSV",
        "A joins.csv: count its true joins at each confidence",
        Quantities.Text
    );

    public static readonly CommandSpec Spec = new(
        "score",
        "Measures a layout against the true one.",
        Operands.One("LAYOUT"),
        [Truth, Shreds, Joins],
        [
            "score result/layout.csv --truth case/truth.csv --shreds case/shreds",
            "score result/places.csv --truth chips/truth.csv --shreds chips/shreds",
        ],
        run => Task.FromResult(Print(run, run.Operands[0], run.Settings.Require(Truth), run.Settings.Require(Shreds)))
    );

    public static ExitCode Print(Invocation run, string layout, string truth, string shreds)
    {
        var card = new Scorecard(ShredSource.At(shreds).Read(run.Log, CancellationToken.None), layout, truth);
        var calibration = run.Settings.Has(Joins) ? card.CalibrationOf(run.Settings.Require(Joins)) : [];
        if (card.Unknown > 0)
        {
            run.Log.Info("input", $"{truth} does not list {card.Unknown} of the shreds, so no join of theirs counts");
        }

        foreach (var line in card.Lines.Concat(calibration))
        {
            run.Terminal.Out.WriteLine(line);
        }

        return ExitCode.Done;
    }
}
