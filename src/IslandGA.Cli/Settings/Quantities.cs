using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Measuring.Cases;

namespace IslandGA.Cli.Settings;

/// <summary>
/// Reads the values that only flags have. A <see cref="FormatException"/> says what was expected instead.
/// </summary>
internal static class Quantities
{
    private static readonly Dictionary<string, double> Lengths = new() { [""] = 1, ["mm"] = 1 };

    private static readonly Dictionary<string, double> Sizes = new()
    {
        ["kb"] = 1 << 10,
        ["mb"] = 1 << 20,
        ["gb"] = 1 << 30,
    };

    private static readonly Dictionary<string, double> Times = new()
    {
        [""] = 1,
        ["ms"] = 0.001,
        ["s"] = 1,
        ["m"] = 60,
        ["min"] = 60,
        ["h"] = 3600,
    };

    public static string Text(string text) =>
        text.Length > 0 && !text.Contains('\0') ? text : throw new FormatException("a value");

    public static ChipSize Millimetres(string text)
    {
        var sides = text.Split('x', 'X', '×').Select(part => Values.Quantity(part.Trim(), Lengths)).ToArray();
        return sides is [>= 0.5 and var width, <= 1000 and var length] && width <= length
            ? new ChipSize(width, length)
            : throw new FormatException("a width and a greater length in millimetres, such as 4x40");
    }

    public static TimeSpan Duration(string text)
    {
        var seconds = Values.Quantity(text, Times);
        return seconds > 0 && seconds <= Limits.Time.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new FormatException($"a time such as 30s, 5m or 2h, up to {Limits.Time.TotalHours}h");
    }

    public static long Bytes(string text) =>
        Values.Quantity(text, Sizes) is >= Limits.LeastArchiveMemory and < 1e15 and var bytes
            ? (long)bytes
            : throw new FormatException("a size such as 256MB or 4GB");
}
