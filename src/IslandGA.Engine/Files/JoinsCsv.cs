using System.Globalization;
using IslandGA.Core.Layouts;

namespace IslandGA.Engine.Files;

/// <summary>joins.csv, and the columns that pins and questions share with it.</summary>
internal static class JoinsCsv
{
    public const string FileName = "joins.csv";

    public static readonly string[] Required = ["shred", "side", "neighbour"];

    public static readonly string[] Columns = [.. Required, "rotation", "neighbour_rotation"];

    private static readonly string[] SideNames = ["right", "below", "left", "above"];

    public static string NameOf(Side side) => SideNames[(int)side];

    public static void Write(Stream stream, IEnumerable<NamedJoin> joins)
    {
        static string[] LineOf(NamedJoin join) => [.. FieldsOf(join), TextOf(join.Confidence), OffsetOf(join)];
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

    public static NamedJoin[] Read(string path, IReadOnlySet<string> shreds)
    {
        static double ShareIn(string text) => Values.Share(text.Replace(',', '.'));
        NamedJoin Rated(CsvRow row) =>
            JoinOf(row, column => ShredNames.Find(row, column, shreds)) with
            {
                Confidence = row.Parse("confidence", ShareIn),
            };
        return [.. CsvTable.Read(path, [.. Required, "confidence"]).Select(Rated)];
    }

    /// <param name="nameIn">Reads the name of a shred from a column.</param>
    public static NamedJoin JoinOf(CsvRow row, Func<string, string> nameIn)
    {
        var side = row.Parse("side", SideNamed);
        return new NamedJoin(nameIn("shred"), side, nameIn("neighbour"))
        {
            Rotation = row.Rotation("rotation", step: 90),
            NeighbourRotation = row.Rotation("neighbour_rotation", step: 90),
            Offset = row["offset"] == "" ? null : row.Number("offset"),
        };
    }

    public static Side SideNamed(string name) =>
        Array.IndexOf(SideNames, name.ToLowerInvariant()) is >= 0 and var known
            ? (Side)known
            : throw new FormatException("right, below, left or above");
}
