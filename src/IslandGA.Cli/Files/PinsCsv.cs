using System.Globalization;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Cli.Files;

/// <summary>A file of pins: the joins that a reviewer keeps, forbids or skips.</summary>
internal static class PinsCsv
{
    public static Verdicts Read(string path, Bag bag, SolvePlan plan)
    {
        var names = bag.Scans.Select(scan => scan.Name).ToHashSet();
        var faces = bag.Placed.Index().ToDictionary(face => face.Item.Name, face => face.Index);
        var lines = CsvTable
            .Read(path, ["pin", .. JoinsCsv.Required])
            .Select(row => (row.Line, Verdict: VerdictOf(row, () => JoinOf(row, JoinsCsv.JoinOf(row, names), faces, bag))))
            .Where(line => line.Verdict is not null)
            .ToArray();
        var verdicts = new Verdicts([.. lines.Select(line => line.Verdict!)]);
        if (bag.ConflictIn(verdicts.Pins, plan) is not { } conflict)
        {
            return verdicts;
        }

        var linesOfPins = Array.FindAll(lines, line => line.Verdict!.Ruling != Ruling.Skip);
        var culprits = Array.ConvertAll(conflict.Culprits, pin => linesOfPins[pin].Line);
        var cause = conflict.Cause(plan.Grid);
        throw new RefusalException(
            ExitCode.Input,
            culprits is [.. var others, var last] && others.Length > 0
                ? $"{path} lines {string.Join(", ", others)} and {last} cannot all hold: {cause}. Remove one of them."
                : $"{path} line {culprits[0]}: {cause}."
        );
    }

    public static void Write(Stream stream, Verdicts verdicts, Bag bag)
    {
        string[] LineOf(Verdict verdict)
        {
            var join = bag.Named(verdict.Join);
            return [Values.NameOf(verdict.Ruling), .. JoinsCsv.FieldsOf(join), JoinsCsv.OffsetOf(join), TextOf(verdict.Time)];
        }

        CsvTable.Write(stream, ["pin", .. JoinsCsv.Columns, "offset", "time"], verdicts.All.Select(LineOf));
    }

    public static string TextOf(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A time is only shown, so one that a spreadsheet has made unreadable does not cost its pin.</summary>
    public static DateTimeOffset? TimeOf(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    /// <summary>Null for a skip of something that is no join of this job, which could never be asked about.</summary>
    private static Verdict? VerdictOf(CsvRow row, Func<Join> readJoin)
    {
        var ruling = row.Parse("pin", text => text.ToLowerInvariant() switch
        {
            "keep" => Ruling.Keep,
            "forbid" => Ruling.Forbid,
            "skip" => Ruling.Skip,
            _ => throw new FormatException("keep, forbid or skip"),
        });
        try
        {
            return new Verdict(readJoin(), ruling, TimeOf(row["time"]));
        }
        catch (RefusalException) when (ruling == Ruling.Skip)
        {
            return null;
        }
    }

    private static Join JoinOf(CsvRow row, NamedJoin join, Dictionary<string, int> faces, Bag bag)
    {
        int FaceOf(string name) =>
            faces.TryGetValue(name, out var face)
                ? face
                : throw row.Fault($"{name} is blank or set aside, and so is not placed.");
        var (face, otherFace) = (FaceOf(join.Shred), FaceOf(join.Neighbour));
        if (face / bag.Sides == otherFace / bag.Sides)
        {
            throw row.Fault($"{join.Shred} cannot be its own neighbour.");
        }

        try
        {
            return bag.JoinOf(join, face, otherFace);
        }
        catch (FormatException impossible)
        {
            throw row.Fault(impossible.Message);
        }
    }
}
