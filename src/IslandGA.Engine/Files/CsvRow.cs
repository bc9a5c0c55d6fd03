using System.Globalization;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>A line of a CSV file, whose fields are found by their header.</summary>
internal sealed class CsvRow(string path, int line, string[] header, string[] fields)
{
    public int Line => line;

    /// <summary>The field without surrounding spaces; empty if the line or the file lacks it.</summary>
    public string this[string column] => Raw(column).Trim();

    public bool Has(string column) => header.Contains(column);

    /// <summary>A field that <see cref="CsvTable.Guarded"/> wrote.</summary>
    public string Name(string column) => Raw(column) is ['\'', .. var name] ? name : Raw(column);

    public T Parse<T>(string column, Func<string, T> parse)
    {
        try
        {
            return parse(AsTyped(this[column]));
        }
        catch (FormatException expected)
        {
            throw Fault($"{column} is '{this[column]}', but must be {expected.Message}.");
        }
    }

    public int Whole(string column, int least, int most) =>
        Parse(column, text => Values.Whole(least, most)(WithoutZeroFraction(text)));

    /// <summary>With a decimal point or a decimal comma.</summary>
    public double Number(string column) =>
        Parse(column, text =>
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
                ? value
                : throw new FormatException("a number such as 0.5")
        );

    /// <summary>Degrees that are a multiple of the step. An empty field is 0.</summary>
    public int Rotation(string column, int step)
    {
        var known = Enumerable.Range(0, 360 / step).Select(turns => $"{turns * step}").ToArray();
        return Parse(column, text =>
            Array.IndexOf(known, text == "" ? "0" : WithoutZeroFraction(text)) is >= 0 and var turns
                ? turns * step
                : throw new FormatException($"{string.Join(", ", known[..^1])} or {known[^1]}")
        );
    }

    public InputException Fault(string cause) => new($"{path} line {line}: {cause}");

    /// <summary>Some locales write a true minus sign, and word processors make a dash of a hyphen.</summary>
    private static string AsTyped(string value) => value.Replace('\u2212', '-').Replace('\u2013', '-');

    /// <summary>
    /// Spreadsheets and data frames write 3 as 3.0 or 3,00. Three zeros could be thousands, and stay.
    /// </summary>
    private static string WithoutZeroFraction(string text) =>
        text.Split('.', ',') is [var whole, "0" or "00"] ? whole : text;

    private string Raw(string column) => fields.ElementAtOrDefault(Array.IndexOf(header, column)) ?? "";
}
