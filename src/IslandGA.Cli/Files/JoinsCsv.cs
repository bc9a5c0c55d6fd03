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

/// <summary>joins.csv, and the columns that pins.csv shares with it.</summary>
internal static class JoinsCsv
{
    public const string FileName = "joins.csv";

    public static readonly string[] Required = ["shred", "side", "neighbour"];

    private static readonly string[] SideNames = ["right", "below", "left", "above"];

    public static string NameOf(Side side) => SideNames[(int)side];

    public static void Write(Stream stream, IEnumerable<(NamedJoin Join, double Confidence)> joins) =>
        CsvTable.Write(
            stream,
            [.. Required, "rotation", "neighbour_rotation", "confidence", "offset"],
            joins.Select(line =>
                (string[])
                    [
                        CsvTable.Guarded(line.Join.Shred),
                        NameOf(line.Join.Side),
                        CsvTable.Guarded(line.Join.Neighbour),
                        $"{line.Join.Rotation}",
                        $"{line.Join.NeighbourRotation}",
                        line.Confidence.ToString("0.000", CultureInfo.InvariantCulture),
                        line.Join.Offset is { } offset ? Values.Decimal(offset) : "",
                    ]
            )
        );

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
