using System.Globalization;
using System.Text.RegularExpressions;
using IslandGA.Core;
using IslandGA.Engine.Files;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Sheets;

namespace IslandGA.Engine.Extracting;

/// <summary>sheets.csv: where on which sheet each shred lay.</summary>
internal static partial class SheetsCsv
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

    public static void Write(Stream stream, IEnumerable<ShredRecord> shreds) =>
        CsvTable.Write(stream, Header, shreds.Select(FieldsOf));

    /// <summary>
    /// What a release that kept no sheets.log has extracted into a folder, if anything. Its sheets are known only by
    /// their shreds.
    /// </summary>
    public static SheetsLine? LineIn(OutputFolder folder, string subfolder)
    {
        string PathOf(CsvRow row) => folder.PathOf(Path.Combine(subfolder, row["shred"]));
        var rows = File.Exists(folder.PathOf(FileName)) ? CsvTable.Read(folder.PathOf(FileName), Header) : [];
        rows = rows.FindAll(row => OwnName().IsMatch(row["shred"]) && File.Exists(PathOf(row)));
        if (rows.Count == 0)
        {
            return null;
        }

        var areTwoSided = rows[0]["shred"].EndsWith("a.png", StringComparison.Ordinal);
        int NumberOf(CsvRow row) => Values.Whole(0)(OwnName().Match(row["shred"]).Groups[1].Value);
        int Last(int front) => areTwoSided ? front + (front % 2) : front;
        var sheets = rows.DistinctBy(NumberOf)
            .Select(row => new SheetRecord(Last(NumberOf(row)), row.Name("sheet"), "", 1, 0, 0, 0));
        var shreds = new Headway().Through(rows, row => RecordOf(row, Entry.OfFile(PathOf(row), PathOf(row))));
        return new SheetsLine([.. sheets], shreds, AreChips: false, areTwoSided);
    }

    private static ShredRecord RecordOf(CsvRow row, Entry file)
    {
        int Whole(string column) => row.Whole(column, int.MinValue, int.MaxValue);
        var spot = new SheetSpot(
            row.Name("sheet"),
            "",
            Whole("number"),
            Whole("x"),
            Whole("y"),
            Whole("width"),
            Whole("height"),
            row.Number("degrees")
        );
        var png = file.ReadAll();
        var likeness = Likeness.Of(new ImageFile(png, file.Label).Decode(file.Name)[0].Picture);
        return ShredRecord.Of(row["shred"], png, spot, row.Parse("touches", Values.Switch), likeness);
    }

    private static string[] FieldsOf(ShredRecord shred) =>
        [
            shred.Name,
            CsvTable.Guarded(shred.Spot.Sheet),
            $"{shred.Spot.Number}",
            $"{shred.Spot.X}",
            $"{shred.Spot.Y}",
            $"{shred.Spot.Width}",
            $"{shred.Spot.Height}",
            shred.Spot.Degrees.ToString("0.0", CultureInfo.InvariantCulture),
            shred.Touches ? "yes" : "no",
        ];

    [GeneratedRegex(@"^sheet([0-9]{1,6})-[0-9]+[ab]?\.png$")]
    private static partial Regex OwnName();
}
