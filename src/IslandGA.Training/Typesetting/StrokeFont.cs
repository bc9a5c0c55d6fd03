using System.Numerics;

namespace IslandGA.Training.Typesetting;

/// <param name="Strokes">From the letter's left bound and its baseline, in heights of a capital.</param>
internal sealed record StrokeLetter(float Advance, Vector2[][] Strokes);

/// <summary>One of Hershey's fonts, whose letters are the paths of a pen and have no thickness.</summary>
internal sealed class StrokeFont
{
    private const string Folder = "/usr/share/hershey-fonts";

    /// <summary>
    /// A line starts with a number and a count. Then each coordinate is a character's distance from R.
    /// </summary>
    private const int Header = 8;
    private const string PenUp = " R";
    private const float Baseline = 9;
    private const float CapitalHeight = 21;

    private readonly StrokeLetter[] _letters;

    public StrokeFont(string name) => _letters = [.. File.ReadLines($"{Folder}/{name}.jhf").Select(LetterOf)];

    /// <summary>The letters are in the order of ASCII. Any other is a space.</summary>
    public StrokeLetter this[char letter] => _letters.ElementAtOrDefault(letter - ' ') ?? _letters[0];

    private static StrokeLetter LetterOf(string line)
    {
        var (left, right) = (line[Header] - 'R', line[Header + 1] - 'R');
        Vector2 PointOf(char[] pair) => new Vector2(pair[0] - 'R' - left, pair[1] - 'R' - Baseline) / CapitalHeight;
        var strokes = line[(Header + 2)..].Split(PenUp, StringSplitOptions.RemoveEmptyEntries);
        return new StrokeLetter(
            (right - left) / CapitalHeight,
            Array.ConvertAll(strokes, stroke => stroke.Chunk(2).Select(PointOf).ToArray())
        );
    }
}
