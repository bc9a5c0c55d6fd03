namespace IslandGA.Engine.Results;

/// <summary>What a shred is called on the plan, where there is little room.</summary>
internal static class Labels
{
    private const int MostLetters = 16;

    /// <summary>
    /// By name. It is the file's name without its extension, and "3-017" for "sheet3-017.png". A name that is long, not
    /// plain ASCII or then ambiguous gives way to a number.
    /// </summary>
    public static Dictionary<string, string> Of(IEnumerable<string> names)
    {
        var sorted = names.Order(StringComparer.Ordinal).ToArray();
        var uses = sorted.CountBy(Short).ToDictionary();
        bool IsUsable(string label) =>
            label.Length is > 0 and <= MostLetters
            && uses[label] == 1
            && label.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ');
        return sorted
            .Index()
            .ToDictionary(
                name => name.Item,
                name => IsUsable(Short(name.Item)) ? Short(name.Item) : $"#{name.Index + 1}"
            );
    }

    private static string Short(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(name);
        return stem.StartsWith("sheet", StringComparison.Ordinal) && stem.Contains('-') ? stem["sheet".Length..] : stem;
    }
}
