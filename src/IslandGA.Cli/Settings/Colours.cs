using System.Globalization;
using IslandGA.Imaging;

namespace IslandGA.Cli.Settings;

/// <summary>Reads a colour by its name, or from six hexadecimal digits.</summary>
internal static class Colours
{
    private static readonly Dictionary<string, string> Named = new()
    {
        ["transparent"] = "ffffff",
        ["black"] = "000000",
        ["grey"] = "a0a0a0",
        ["gray"] = "a0a0a0",
        ["red"] = "d03030",
        ["orange"] = "ff9020",
        ["yellow"] = "f0e040",
        ["green"] = "40a050",
        ["blue"] = "4080d0",
        ["pink"] = "ff80b0",
        ["brown"] = "987850",
    };

    public static Colour Of(string text)
    {
        var name = text.TrimStart('#').ToLowerInvariant();
        var hex = Named.GetValueOrDefault(name, name);
        return hex.Length == 6 && int.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out var value)
            ? new Colour((byte)(value >> 16), (byte)(value >> 8), (byte)value)
            : throw new FormatException($"{string.Join(", ", Named.Keys)}, or six hexadecimal digits");
    }
}
