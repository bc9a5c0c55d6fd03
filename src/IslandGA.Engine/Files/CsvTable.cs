using System.Text;
using IslandGA.Imaging;
using nietras.SeparatedValues;

namespace IslandGA.Engine.Files;

/// <summary>CSV files that users open in a spreadsheet, and that may come back from one.</summary>
internal static class CsvTable
{
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>
    /// Puts an apostrophe before a name that a spreadsheet would run as a formula, or that starts with one itself.
    /// </summary>
    public static string Guarded(string name) =>
        name.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || name is ['\'' or '\t' or '\r' or '\n', ..]
            ? $"'{name}"
            : name;

    public static void Write(Stream stream, string[] header, IEnumerable<string[]> rows)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        using var writer = new Sep(',')
            .Writer(options => options with { Escape = true, WriteHeader = false })
            .To(text, leaveOpen: true);
        foreach (var fields in rows.Prepend(header))
        {
            using var row = writer.NewRow();
            foreach (var (column, field) in fields.Index())
            {
                row[column].Set(field);
            }
        }
    }

    /// <summary>
    /// The lines below the header, which is the first line that has the required columns, by any separator.
    /// </summary>
    public static List<CsvRow> Read(string path, params string[] required) => Parse(path, required).Rows;

    public static string[] HeaderOf(string path, params string[] required) => Parse(path, required).Header;

    private static (string[] Header, List<CsvRow> Rows) Parse(string path, string[] required)
    {
        var text = TextFile.Read(path);
        foreach (var separator in Separators)
        {
            var lines = Lines(text, separator, path);
            var start = lines.FindIndex(line => !required.Except(AsHeader(line.Fields)).Any());
            if (start >= 0)
            {
                var header = AsHeader(lines[start].Fields);
                return (
                    header,
                    [.. lines.Skip(start + 1).Select(line => new CsvRow(path, line.Number, header, line.Fields))]
                );
            }
        }

        throw new InputException($"{path} has no header line with the columns {string.Join(", ", required)}.");
    }

    private static string[] AsHeader(string[] fields) =>
        Array.ConvertAll(fields, field => field.Trim().ToLowerInvariant());

    private static List<(int Number, string[] Fields)> Lines(string text, char separator, string path)
    {
        try
        {
            using var reader = new Sep(separator)
                .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
                .FromText(text);
            var lines = new List<(int, string[])>();
            foreach (var row in reader)
            {
                if (row[..].ToStringsArray() is var fields && !fields.All(string.IsNullOrWhiteSpace))
                {
                    lines.Add((row.LineNumberFrom, fields));
                }
            }

            return lines;
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new InputException($"{path} is not a CSV file: a line is far too long, or a quote is never closed.");
        }
    }
}
