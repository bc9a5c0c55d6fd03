using IslandGA.Core.Chips.Tables;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>Where the centre of an input image lies on a page, which is counted from 1.</summary>
internal readonly record struct PagePosition(int Page, Position Position);

/// <summary>places.csv, and the truth.csv of chips, which is the same.</summary>
internal static class PlacesCsv
{
    public const string FileName = "places.csv";

    private static readonly string[] Header = ["shred", "page", "x", "y", "degrees"];

    /// <summary>Whether a file has this format, and not that of layout.csv.</summary>
    public static bool IsOne(string path) => CsvTable.HeaderOf(path, Header[..2]).Contains("degrees");

    public static void Write(Stream stream, IEnumerable<(string Shred, PagePosition? Place)> lines) =>
        CsvTable.Write(
            stream,
            Header,
            lines.Select(line => (string[])[CsvTable.Guarded(line.Shred), .. FieldsOf(line.Place)])
        );

    /// <summary>The place of each shred that has one.</summary>
    /// <param name="shreds">The names that may occur.</param>
    public static Dictionary<string, PagePosition> Read(string path, IReadOnlySet<string> shreds)
    {
        var places = new Dictionary<string, PagePosition>();
        foreach (var (name, row) in ShredNames.Listed(path, shreds, Header))
        {
            if (Header[1..].Any(column => row[column] != ""))
            {
                var position = new Position(row.Number("x"), row.Number("y"), row.Number("degrees"));
                places[name] = new PagePosition(row.Whole("page", 1, ChipTable.MostChips), position);
            }
        }

        return places;
    }

    private static string[] FieldsOf(PagePosition? place) =>
        place is var (page, position)
            ? [$"{page}", Values.Decimal(position.X), Values.Decimal(position.Y), Values.Decimal(position.Bearing)]
            : ["", "", "", ""];
}
