using System.Globalization;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Extracting;

/// <summary>sheets.csv: where on which sheet each shred lay.</summary>
internal static class SheetsCsv
{
    public const string FileName = "sheets.csv";

    private static readonly string[] Header =
    [
        "shred",
        "sheet",
        "number",
        "x",
        "y",
        "width",
        "height",
        "degrees",
        "touches",
    ];

    public static void Write(Stream stream, IEnumerable<Cutting> cuttings) =>
        CsvTable.Write(stream, Header, cuttings.Select(LineOf));

    private static string[] LineOf(Cutting shred) =>
        [
            shred.Name,
            CsvTable.Guarded(shred.Sheet.Name),
            $"{shred.Number}",
            $"{shred.Piece.X}",
            $"{shred.Piece.Y}",
            $"{shred.Piece.Width}",
            $"{shred.Piece.Height}",
            shred.Piece.Degrees.ToString("0.0", CultureInfo.InvariantCulture),
            shred.Piece.Touches ? "yes" : "no",
        ];
}
