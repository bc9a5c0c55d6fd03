using System.Globalization;
using IslandGA.Core.Review;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>A verdict as a user gives it, by names.</summary>
internal sealed record NamedVerdict(NamedJoin Join, Ruling Ruling, DateTimeOffset? Time = null)
{
    /// <summary>The look that the shred had when the verdict was given. Empty if that is not known.</summary>
    public string Pixels { get; init; } = "";

    public string NeighbourPixels { get; init; } = "";
}

/// <summary>A file of pins: the joins that a reviewer keeps, forbids or skips.</summary>
internal static class PinsCsv
{
    public static readonly string[] Header =
    [
        "pin",
        .. JoinsCsv.Columns,
        "offset",
        "time",
        "pixels",
        "neighbour_pixels",
    ];

    /// <summary>Each verdict with the number of its line. A skip that spells no join is passed over.</summary>
    public static IEnumerable<(int Line, NamedVerdict Verdict)> Read(string path)
    {
        foreach (var row in CsvTable.Read(path, ["pin", .. JoinsCsv.Required]))
        {
            if (VerdictOf(row) is { } verdict)
            {
                yield return (row.Line, verdict);
            }
        }
    }

    public static void Write(Stream stream, IEnumerable<NamedVerdict> verdicts) =>
        CsvTable.Write(stream, Header, verdicts.Select(FieldsOf));

    public static string[] FieldsOf(NamedVerdict verdict) =>
        [
            Values.NameOf(verdict.Ruling),
            .. JoinsCsv.FieldsOf(verdict.Join),
            JoinsCsv.OffsetOf(verdict.Join),
            TextOf(verdict.Time),
            CsvTable.Guarded(verdict.Pixels),
            CsvTable.Guarded(verdict.NeighbourPixels),
        ];

    public static string TextOf(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A time is only shown, so one that a spreadsheet has made unreadable does not cost its pin.</summary>
    public static DateTimeOffset? TimeOf(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;

    public static Ruling RulingNamed(string name) =>
        name.ToLowerInvariant() switch
        {
            "keep" => Ruling.Keep,
            "forbid" => Ruling.Forbid,
            "skip" => Ruling.Skip,
            _ => throw new FormatException("keep, forbid or skip"),
        };

    private static NamedVerdict? VerdictOf(CsvRow row)
    {
        var ruling = row.Parse("pin", RulingNamed);
        try
        {
            return new NamedVerdict(JoinsCsv.JoinOf(row, row.Name), ruling, TimeOf(row["time"]))
            {
                Pixels = row["pixels"].ToLowerInvariant(),
                NeighbourPixels = row["neighbour_pixels"].ToLowerInvariant(),
            };
        }
        catch (InputException) when (ruling == Ruling.Skip)
        {
            return null;
        }
    }
}
