using System.Globalization;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Measuring.Marking;

/// <summary>The marks of a layout's file against the truth's, for a grid or for chips.</summary>
internal sealed class Scorecard
{
    /// <summary>The least confidence of each band.</summary>
    private static readonly double[] Bands = [0, 0.5, 0.8, 0.95, 0.99];

    private readonly HashSet<string> _names;
    private readonly HashSet<string> _known;
    private readonly Marked _marked;

    public Scorecard(Scan[] scans, string layout, string truth)
    {
        _names = [.. scans.Select(scan => scan.Name)];
        _marked = PlacesCsv.IsOne(truth)
            ? MarkChips(scans, _names, layout, truth)
            : MarkGrid(scans, _names, layout, truth);
        _known = [.. ShredNames.Listed(truth, _names, "shred").Select(line => line.Name)];
    }

    /// <summary>How many shreds the truth does not list. A stray is listed, without a place.</summary>
    public int Unknown => _names.Count - _known.Count;

    public IEnumerable<string> Lines => _marked.Lines.Select(line => line.ToString(CultureInfo.InvariantCulture));

    /// <summary>For each band of confidence, how many of a file's joins between known shreds are true.</summary>
    public string[] CalibrationOf(string joinsFile)
    {
        bool IsKnown(NamedJoin join) => _known.Contains(join.Shred) && _known.Contains(join.Neighbour);
        var joins = JoinsCsv.Read(joinsFile, _names).Where(IsKnown).ToArray();
        var bands = joins
            .Zip(_marked.Check(joins), (join, isTrue) =>
                (Band: Bands.Last(least => join.Confidence >= least), IsTrue: isTrue)
            )
            .ToLookup(join => join.Band, join => join.IsTrue);
        string LineOf(double least) =>
            FormattableString.Invariant(
                $"confidence from {least:0.00}: {bands[least].Count(isTrue => isTrue)} true of {bands[least].Count()}"
            );
        return Array.ConvertAll(Bands, LineOf);
    }

    private static Marked MarkGrid(Scan[] scans, HashSet<string> names, string layout, string truth)
    {
        var examiner = new GridExaminer(Straightener.Straighten(scans), NotEmpty(LayoutCsv.Read(truth, names), truth));
        var marks = examiner.Mark(LayoutCsv.Read(layout, names));
        var gap = marks.Gap?.ToString("+0.0%;-0.0%;0.0%", CultureInfo.InvariantCulture) ?? "none";
        return new Marked(
            [$"neighbours {marks.Neighbours:0.000}", $"lines {marks.Lines:0.000}", $"gap {gap}"],
            examiner.Check
        );
    }

    private static Marked MarkChips(Scan[] scans, HashSet<string> names, string places, string truth)
    {
        if (!PlacesCsv.IsOne(places))
        {
            throw new InputException(
                $"{truth} is of chips, so score needs a {PlacesCsv.FileName}, and {places} is none."
            );
        }

        var examiner = new ChipExaminer(scans, NotEmpty(PlacesCsv.Read(truth, names), truth));
        var marks = examiner.Mark(PlacesCsv.Read(places, names));
        return new Marked(
            [$"neighbours {marks.Neighbours:0.000}", $"whole {marks.Whole:0.000}", $"laid {marks.Laid:0.000}"],
            joins => [.. joins.Select(examiner.Has)]
        );
    }

    private static Dictionary<string, T> NotEmpty<T>(Dictionary<string, T> places, string truth) =>
        places.Count > 0 ? places : throw new InputException($"{truth} gives no shred a place.");

    /// <param name="Check">For each of some joins, whether it is true.</param>
    private sealed record Marked(FormattableString[] Lines, Func<IEnumerable<NamedJoin>, bool[]> Check);
}
