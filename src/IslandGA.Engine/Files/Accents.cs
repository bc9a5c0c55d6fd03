using System.Globalization;
using System.Text;

namespace IslandGA.Engine.Files;

/// <summary>Takes letters and their accents apart. .NET would need ICU for that, which the tool runs without.</summary>
internal static class Accents
{
    // Korean syllables are numbered by their letters.
    private const char FirstSyllable = '\uAC00';
    private const char LastSyllable = '\uD7A3';
    private const int Vowels = 21;
    private const int Finals = 28;

    /// <summary>
    /// accents.txt has the canonical pairs of the Unicode Character Database: a character, then its two parts.
    /// </summary>
    private static readonly Dictionary<char, string> Parts = ReadParts();

    /// <summary>The same for any two spellings of a text that differ only in how its accents are stored.</summary>
    public static string Apart(string text)
    {
        var apart = string.Concat(text.Select(PartsOf)).ToCharArray();
        for (var start = 0; start < apart.Length; start++)
        {
            var accents = apart
                .Skip(start)
                .TakeWhile(one => char.GetUnicodeCategory(one) == UnicodeCategory.NonSpacingMark)
                .Count();
            Array.Sort(apart, start, accents);
            start += accents;
        }

        return new string(apart);
    }

    private static string PartsOf(char character)
    {
        if (character is < FirstSyllable or > LastSyllable)
        {
            return Parts.TryGetValue(character, out var parts) ? string.Concat(parts.Select(PartsOf)) : $"{character}";
        }

        var (start, final) = Math.DivRem(character - FirstSyllable, Finals);
        var open = $"{(char)('\u1100' + (start / Vowels))}{(char)('\u1161' + (start % Vowels))}";
        return final == 0 ? open : open + (char)('\u11A7' + final);
    }

    private static Dictionary<char, string> ReadParts()
    {
        using var reader = new StreamReader(
            typeof(Accents).Assembly.GetManifestResourceStream("accents.txt")!,
            Encoding.UTF8
        );
        return reader
            .ReadToEnd()
            .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .ToDictionary(entry => entry[0], entry => entry[1..]);
    }
}
