using System.Globalization;
using IslandGA.Cli.Cuts;
using IslandGA.Cli.Files;
using IslandGA.Cli.Measuring;
using IslandGA.Cli.Settings;
using IslandGA.Imaging;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Reading;

namespace IslandGA.Cli.Commands;

internal static class ScoreCommand
{
    private static readonly Setting<string> Truth = new(
        "Document",
        "truth",
        "CSV",
        "The true layout, as 'shred' writes it",
        Values.Text
    );
    private static readonly Setting<string> Shreds = new("Document", "shreds", "DIR", "The folder of shreds", Values.Text);

    private static readonly Setting<string> Joins = new(
        "Document",
        "joins",
        "CSV",
        "A joins.csv: count its true joins at each confidence",
        Values.Text
    );

    private static readonly double[] Bands = [0, 0.5, 0.8, 0.95, 0.99];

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
        var scans = ShredFolder.Read(shreds, run.NoteSkipped, CancellationToken.None);
        var names = scans.Select(scan => scan.Name).ToHashSet();
        var (marks, check) = PlacesCsv.IsOne(truth)
            ? MarkChips(scans, names, layout, truth)
            : MarkGrid(scans, names, layout, truth);
        var joins = run.Settings.Has(Joins) ? JoinsCsv.Read(run.Settings.Require(Joins), names) : null;
        Array.ForEach(marks, mark => run.Terminal.Out.WriteLine(mark.ToString(CultureInfo.InvariantCulture)));
        if (joins is not null)
        {
            PrintCalibration(run.Terminal.Out, joins.Select(join => join.Confidence).Zip(check(joins.Select(join => join.Join))));
        }

        return ExitCode.Done;
    }

    private static Marking MarkGrid(Scan[] scans, HashSet<string> names, string layout, string truth)
    {
        var examiner = new GridExaminer(Straightener.Straighten(scans), NotEmpty(LayoutCsv.Read(truth, names), truth));
        var marks = examiner.Mark(LayoutCsv.Read(layout, names));
        var gap = marks.Gap?.ToString("+0.0%;-0.0%;0.0%", CultureInfo.InvariantCulture) ?? "none";
        return new Marking([$"neighbours {marks.Neighbours:0.000}", $"lines {marks.Lines:0.000}", $"gap {gap}"], examiner.Check);
    }

    private static Marking MarkChips(Scan[] scans, HashSet<string> names, string places, string truth)
    {
        if (!PlacesCsv.IsOne(places))
        {
            throw new RefusalException(
                ExitCode.Input,
                $"{truth} is of chips, so score needs a {PlacesCsv.FileName}, and {places} is none."
            );
        }

        var examiner = new ChipExaminer(scans, StraightChips.Of(scans), NotEmpty(PlacesCsv.Read(truth, names), truth));
        var marks = examiner.Mark(PlacesCsv.Read(places, names));
        return new Marking([$"neighbours {marks.Neighbours:0.000}", $"whole {marks.Whole:0.000}"], joins =>
            [.. joins.Select(examiner.Has)]
        );
    }

    private static Dictionary<string, T> NotEmpty<T>(Dictionary<string, T> places, string truth) =>
        places.Count > 0 ? places : throw new RefusalException(ExitCode.Input, $"{truth} gives no shred a place.");

    private static void PrintCalibration(TextWriter output, IEnumerable<(double Confidence, bool IsTrue)> joins)
    {
        var bands = joins.ToLookup(join => Bands.Last(least => join.Confidence >= least), join => join.IsTrue);
        foreach (var least in Bands)
        {
            output.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"confidence from {least:0.00}: {bands[least].Count(isTrue => isTrue)} true of {bands[least].Count()}"
                )
            );
        }
    }

    /// <param name="Check">For each of some joins, whether it is true.</param>
    private sealed record Marking(FormattableString[] Lines, Func<IEnumerable<NamedJoin>, bool[]> Check);
}
