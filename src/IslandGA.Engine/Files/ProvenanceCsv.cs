using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>provenance.csv: what each shred is known by, and where it came from.</summary>
internal static class ProvenanceCsv
{
    public const string FileName = "provenance.csv";

    private static readonly string[] OfShred = ["shred", "label", "sha256", "pixels"];
    private static readonly string[] OfSheet =
    [
        "sheet",
        "sheet_sha256",
        "number",
        "x",
        "y",
        "width",
        "height",
        "degrees",
    ];

    public static void Write(Stream stream, IEnumerable<(Scan Scan, string Label)> shreds)
    {
        static string[] LineOf((Scan Scan, string Label) shred) =>
            [
                CsvTable.Guarded(shred.Scan.Name),
                CsvTable.Guarded(shred.Label),
                shred.Scan.Sha256,
                shred.Scan.Look,
                .. FieldsOf(SheetSpot.Of(shred.Scan)),
            ];
        CsvTable.Write(stream, [.. OfShred, .. OfSheet], shreds.Select(LineOf));
    }

    private static string[] FieldsOf(SheetSpot? spot) =>
        spot is null
            ? Array.ConvertAll(OfSheet, _ => "")
            :
            [
                CsvTable.Guarded(spot.Sheet),
                CsvTable.Guarded(spot.Sha256),
                $"{spot.Number}",
                $"{spot.X}",
                $"{spot.Y}",
                $"{spot.Width}",
                $"{spot.Height}",
                Values.Decimal(spot.Degrees),
            ];
}
