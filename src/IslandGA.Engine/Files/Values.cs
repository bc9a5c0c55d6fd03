using System.Globalization;
using System.Text.RegularExpressions;
using IslandGA.Core.Layouts;

namespace IslandGA.Engine.Files;

/// <summary>
/// Values as files and settings spell them. A <see cref="FormatException"/> says what was expected instead.
/// </summary>
internal static partial class Values
{
    public static bool Switch(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => throw new FormatException("true or false"),
        };

    public static Func<string, int> Whole(int least, int most = int.MaxValue) =>
        text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? value
                : throw new FormatException(
                    most == int.MaxValue ? $"a whole number, {least} or more" : $"a whole number from {least} to {most}"
                );

    public static ulong Seed(string text) =>
        ulong.TryParse(text, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new FormatException("a whole number, 0 or more");

    public static T Choice<T>(string text)
        where T : struct, Enum => Among(text, Enum.GetValues<T>());

    public static T Among<T>(string text, params T[] choices)
        where T : struct, Enum
    {
        var index = Array.FindIndex(choices, choice => text.Equals($"{choice}", StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index]
            : throw new FormatException($"one of {string.Join(", ", choices.Select(choice => NameOf(choice)))}");
    }

    /// <summary>One or more choices of a flags enumeration, separated by commas.</summary>
    public static T Choices<T>(string text)
        where T : struct, Enum =>
        (T)(object)List(Choice<T>)(text).Aggregate(0, (all, choice) => all | (int)(object)choice);

    /// <summary>The same, or "none".</summary>
    public static T ChoicesOrNone<T>(string text)
        where T : struct, Enum => text == "none" ? default : Choices<T>(text);

    public static Func<string, T[]> List<T>(Func<string, T> parse) =>
        text => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(parse).Distinct()];

    /// <summary>Such as "3,5-9", as pairs of the first and the last.</summary>
    public static (int First, int Last)[] Ranges(string text)
    {
        static (int, int) RangeIn(string item) =>
            Array.ConvertAll(item.Split('-'), Whole(1).Invoke) switch
            {
                [var only] => (only, only),
                [var first, var last] when first <= last => (first, last),
                _ => throw new FormatException("numbers or ranges of them, such as 3,5-9"),
            };
        return List(RangeIn)(text);
    }

    /// <summary>As <see cref="Ranges"/> reads them.</summary>
    public static string AsRanges(IEnumerable<int> numbers)
    {
        var runs = numbers.Order().Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        return string.Join(
            ',',
            runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
    }

    public static double Share(string text) =>
        Quantity(text, new() { [""] = 1, ["%"] = 0.01 }) is <= 1 and var share
            ? share
            : throw new FormatException("a share from 0 to 1, such as 0.05 or 5%");

    public static string NameOf(Enum value) =>
        value.ToString() is not "0" and var name ? name.Replace(" ", "").ToLowerInvariant() : "none";

    /// <summary>A value as it could be given again.</summary>
    public static string TextOf(object value) =>
        value switch
        {
            Enum choice => NameOf(choice),
            double share => share.ToString("0.##########", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
        };

    /// <summary>To one decimal place. Adding zero turns a negative zero into a plain one.</summary>
    public static string Decimal(double value) =>
        (Math.Round(value, 1) + 0).ToString("0.#", CultureInfo.InvariantCulture);

    public static PageFormat Grid(string text) =>
        GridPattern().Match(text) is { Success: true } match
        && new PageFormat(Whole(0)(match.Groups[1].Value), Whole(0)(match.Groups[2].Value)) is { IsValid: true } format
            ? format
            : throw new FormatException($"columns by rows, such as 19x11, with 1 to {PageFormat.MaxCells} cells");

    /// <summary>
    /// A number and one of the units, each of which has its factor. Not a number if it is anything else.
    /// </summary>
    public static double Quantity(string text, Dictionary<string, double> units) =>
        QuantityPattern().Match(text) is { Success: true } match
        && units.TryGetValue(match.Groups[2].Value.ToLowerInvariant(), out var unit)
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * unit
            : double.NaN;

    [GeneratedRegex(@"^([0-9]{1,6}) *[xX×] *([0-9]{1,6})$")]
    private static partial Regex GridPattern();

    [GeneratedRegex(@"^([0-9]{1,15}(?:\.[0-9]+)?) *([a-zA-Z%]*)$")]
    private static partial Regex QuantityPattern();
}
