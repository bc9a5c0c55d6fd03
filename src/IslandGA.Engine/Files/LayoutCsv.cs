using System.Globalization;
using IslandGA.Core.Chips.Tables;

namespace IslandGA.Engine.Files;

/// <summary>Where a shred lies, counted from 1, and by how many degrees its image is turned there.</summary>
internal readonly record struct Place(int Page, int Row, int Column, int Rotation = 0);

/// <param name="Place">Null for a blank shred.</param>
internal sealed record LayoutLine(string Shred, Place? Place, double? Confidence = null);

/// <summary>layout.csv, and truth.csv, which is the same without the confidence.</summary>
internal static class LayoutCsv
{
    public const string FileName = "layout.csv";
    public const string TruthName = "truth.csv";

    private static readonly string[] Header = ["shred", "page", "row", "column", "rotation", "confidence"];

    public static void Write(Stream stream, IEnumerable<LayoutLine> lines, bool withConfidence)
    {
        var columns = withConfidence ? Header.Length : Header.Length - 1;
        CsvTable.Write(stream, Header[..columns], lines.Select(line => FieldsOf(line)[..columns]));
    }

    /// <summary>The place of each shred that has one.</summary>
    /// <param name="shreds">The names that may occur.</param>
    public static Dictionary<string, Place> Read(string path, IReadOnlySet<string> shreds)
    {
        var places = new Dictionary<string, Place>();
        var taken = new HashSet<Place>();
        foreach (var (name, row) in ShredNames.Listed(path, shreds, Header[..4]))
        {
            if (PlaceOf(row) is { } place)
            {
                places[name] = taken.Add(place with { Rotation = 0 })
                    ? place
                    : throw row.Fault($"{name} lies in the same cell as another shred.");
            }
        }

        return places;
    }

    private static string[] FieldsOf(LayoutLine line) =>
        [
            CsvTable.Guarded(line.Shred),
            $"{line.Place?.Page}",
            $"{line.Place?.Row}",
            $"{line.Place?.Column}",
            $"{line.Place?.Rotation ?? 0}",
            line.Confidence?.ToString("0.000", CultureInfo.InvariantCulture) ?? "",
        ];

    private static Place? PlaceOf(CsvRow row)
    {
        if (row["page"] + row["row"] + row["column"] == "")
        {
            return null;
        }

        int Position(string column) => row.Whole(column, 1, ChipTable.MostChips);
        return new Place(Position("page"), Position("row"), Position("column"), row.Rotation("rotation", step: 90));
    }
}
