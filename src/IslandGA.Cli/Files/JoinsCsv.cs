using System.Globalization;
using IslandGA.Cli.Settings;
using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Files;

/// <summary>A join by the names of its two images, each turned clockwise. The neighbour lies on that side of the shred.</summary>
/// <param name="Offset">Between chips: how many pixels lower the centre of the neighbour's image lies.</param>
internal sealed record NamedJoin(
    string Shred,
    int Rotation,
    Side Side,
    string Neighbour,
    int NeighbourRotation,
    double? Offset = null
);

/// <summary>joins.csv, and the columns that pins and questions share with it.</summary>
internal static class JoinsCsv
{
    public const string FileName = "joins.csv";

    public static readonly string[] Required = ["shred", "side", "neighbour"];

    public static readonly string[] Columns = [.. Required, "rotation", "neighbour_rotation"];

    private static readonly string[] SideNames = ["right", "below", "left", "above"];

    public static string NameOf(Side side) => SideNames[(int)side];

    public static void Write(Stream stream, IEnumerable<(NamedJoin Join, double Confidence)> joins)
    {
        static string[] LineOf((NamedJoin Join, double Confidence) found) =>
            [.. FieldsOf(found.Join), TextOf(found.Confidence), OffsetOf(found.Join)];
        CsvTable.Write(stream, [.. Columns, "confidence", "offset"], joins.Select(LineOf));
    }

    /// <summary>For <see cref="Columns"/>.</summary>
    public static string[] FieldsOf(NamedJoin join) =>
        [
            CsvTable.Guarded(join.Shred),
            NameOf(join.Side),
            CsvTable.Guarded(join.Neighbour),
            $"{join.Rotation}",
            $"{join.NeighbourRotation}",
        ];

    public static string OffsetOf(NamedJoin join) => join.Offset is { } offset ? Values.Decimal(offset) : "";

    public static string TextOf(double confidence) => confidence.ToString("0.000", CultureInfo.InvariantCulture);

    public static (NamedJoin Join, double Confidence)[] Read(string path, IReadOnlySet<string> shreds) =>
        [
            .. CsvTable
                .Read(path, [.. Required, "confidence"])
                .Select(row =>
                    (JoinOf(row, shreds), row.Parse("confidence", text => Values.Share(text.Replace(',', '.'))))
                ),
        ];

    public static NamedJoin JoinOf(CsvRow row, IReadOnlySet<string> shreds)
    {
        var side = row.Parse("side", text =>
            Array.IndexOf(SideNames, text.ToLowerInvariant()) is >= 0 and var known
                ? (Side)known
                : throw new FormatException("right, below, left or above")
        );
        return new NamedJoin(
            ShredNames.Find(row, "shred", shreds),
            row.Rotation("rotation", step: 90),
            side,
            ShredNames.Find(row, "neighbour", shreds),
            row.Rotation("neighbour_rotation", step: 90),
            row["offset"] == "" ? null : row.Number("offset")
        );
    }
}
