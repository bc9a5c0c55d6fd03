namespace IslandGA.Core.Logging;

/// <summary>Keeps a user's text from breaking a line or steering a terminal.</summary>
internal static class PlainText
{
    /// <summary>Writes control characters, and those that reorder text, as escapes.</summary>
    public static string Of(string text) =>
        string.Concat(text.Select(character => Steers(character) ? $"\\u{(int)character:x4}" : $"{character}"));

    private static bool Steers(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
