using System.Globalization;
using IslandGA.Core.Review;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>A verdict as a user gives it, by names.</summary>
internal sealed record NamedVerdict(NamedJoin Join, Ruling Ruling, DateTimeOffset? Time = null);

/// <summary>A file of pins: the joins that a reviewer keeps, forbids or skips.</summary>
internal static class PinsCsv
{
    /// <summary>Each verdict with the number of its line. A skip of no join of these shreds is passed over.</summary>
    public static IEnumerable<(int Line, NamedVerdict Verdict)> Read(string path, IReadOnlySet<string> shreds)
    {
        foreach (var row in CsvTable.Read(path, ["pin", .. JoinsCsv.Required]))
        {
            if (VerdictOf(row, shreds) is { } verdict)
            {
                yield return (row.Line, verdict);
            }
        }
    }

    public static void Write(Stream stream, IEnumerable<NamedVerdict> verdicts)
    {
        static string[] LineOf(NamedVerdict verdict) =>
            [
                Values.NameOf(verdict.Ruling),
                .. JoinsCsv.FieldsOf(verdict.Join),
                JoinsCsv.OffsetOf(verdict.Join),
                TextOf(verdict.Time),
            ];
        CsvTable.Write(stream, ["pin", .. JoinsCsv.Columns, "offset", "time"], verdicts.Select(LineOf));
    }

    public static string TextOf(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A time is only shown, so one that a spreadsheet has made unreadable does not cost its pin.</summary>
    public static DateTimeOffset? TimeOf(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;

    private static NamedVerdict? VerdictOf(CsvRow row, IReadOnlySet<string> shreds)
    {
        var ruling = row.Parse("pin", RulingNamed);
        try
        {
            return new NamedVerdict(JoinsCsv.JoinOf(row, shreds), ruling, TimeOf(row["time"]));
        }
        catch (InputException) when (ruling == Ruling.Skip)
        {
            return null;
        }
    }

    private static Ruling RulingNamed(string name) =>
        name.ToLowerInvariant() switch
        {
            "keep" => Ruling.Keep,
            "forbid" => Ruling.Forbid,
            "skip" => Ruling.Skip,
            _ => throw new FormatException("keep, forbid or skip"),
        };
}
