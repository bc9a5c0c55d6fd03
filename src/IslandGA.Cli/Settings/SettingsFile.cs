using System.Text.RegularExpressions;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Imaging;

namespace IslandGA.Cli.Settings;

/// <summary>
/// Lines of <c>name = value</c>. A <c>#</c> at the start of a line or after a space starts a comment.
/// </summary>
internal static partial class SettingsFile
{
    /// <summary>The text of any file that is part of the settings, so that a fault in it is one of usage.</summary>
    public static string TextOf(string path)
    {
        try
        {
            return TextFile.Read(path);
        }
        catch (InputException fault)
        {
            throw new OptionsException(fault.Message);
        }
    }

    public static List<(string Key, string Value, string Place)> Read(string path)
    {
        var entries = new List<(string Key, string Value, string Place)>();
        foreach (var (index, line) in TextOf(path).Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Index())
        {
            var place = $"{path} line {index + 1}";
            if (line.AsSpan().Trim() is [] or ['#' or ';', ..])
            {
                continue;
            }

            if (Entry().Match(line) is not { Success: true } match)
            {
                throw new OptionsException($"{place} is not of the form 'name = value'.");
            }

            var key = match.Groups["key"].Value.Replace('_', '-').ToLowerInvariant();
            if (entries.Exists(entry => entry.Key == key))
            {
                throw new OptionsException($"{place} sets '{key}' a second time. Remove one of the two lines.");
            }

            entries.Add((key, match.Groups["value"].Value, place));
        }

        return entries;
    }

    [GeneratedRegex(
        """^\s*(?:--)?(?<key>[^\s=]+)\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>.*?))\s*(?:(?<=\s)#.*)?$""",
        RegexOptions.None,
        2000
    )]
    private static partial Regex Entry();
}
