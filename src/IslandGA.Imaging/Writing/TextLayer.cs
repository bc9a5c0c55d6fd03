using System.Globalization;
using System.Numerics;
using System.Text;
using IslandGA.Core;
using static System.FormattableString;

namespace IslandGA.Imaging.Writing;

/// <summary>A word, and where it stands on its page.</summary>
internal sealed record Word(string Text, Area Area);

/// <summary>
/// Invisible text, to be searched and copied. Any script is set in Courier, which every reader has and whose letters
/// are equally wide: the page's characters are numbered, and a map tells a reader what each number means.
/// </summary>
internal sealed class TextLayer(Word[][] lines, PdfScale scale)
{
    /// <summary>The codes that Courier has letters for.</summary>
    private const int FirstCode = 33;
    private const int CodesOfFont = 94;

    /// <summary>In ems: the width of each letter, and how far the lowest hang below their line.</summary>
    private const double Advance = 0.6;
    private const float Descent = 0.2f;

    /// <summary>Without these, some readers go by the font's own letters and pass over the map.</summary>
    private static readonly string Metrics =
        $"/FirstChar 32 /LastChar 126 /Widths [{string.Join(' ', Enumerable.Repeat(600, CodesOfFont + 1))}] "
        + "/FontDescriptor << /Type /FontDescriptor /FontName /Courier /Flags 33 /FontBBox [0 -200 600 800] "
        + "/ItalicAngle 0 /Ascent 800 /Descent -200 /CapHeight 600 /StemV 50 >>";

    private readonly List<Rune> _characters =
    [
        .. lines.SelectMany(line => line).SelectMany(word => word.Text.EnumerateRunes()).Distinct(),
    ];

    /// <summary>Adds the maps of its fonts to the file.</summary>
    public PdfDrawing In(PdfFile file)
    {
        if (_characters.Count == 0)
        {
            return PdfDrawing.Nothing;
        }

        string FontOf(Rune[] characters, int number) =>
            $"/T{number} << /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding {Metrics} "
            + $"/ToUnicode {file.AddText(MapOf(characters))} 0 R >> ";
        var fonts = string.Concat(_characters.Chunk(CodesOfFont).Select(FontOf));
        return new PdfDrawing($"q BT 3 Tr\n{string.Concat(lines.Select(OperatorsOf))}ET Q\n", $"/Font << {fonts}>>");
    }

    private static string MapOf(Rune[] characters)
    {
        static string HexOf(Rune character) => Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes($"{character}"));
        var entries = characters.Select((character, index) => $"<{FirstCode + index:X2}> <{HexOf(character)}>\n");
        return "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Words def /CMapType 2 def\n"
            + "1 begincodespacerange <00> <FF> endcodespacerange\n"
            + $"{characters.Length + 1} beginbfchar\n<20> <0020>\n{string.Concat(entries)}endbfchar\n"
            + "endcmap CMapName currentdict /CMap defineresource pop end end";
    }

    /// <summary>A PDF has its letters from left to right, so those of Hebrew and Arabic are turned round.</summary>
    private static Rune[] AsSeen(Word word)
    {
        static bool RunsLeftwards(Rune letter) =>
            letter.Value is >= 0x590 and <= 0x8FF && Rune.GetUnicodeCategory(letter) == UnicodeCategory.OtherLetter;
        Rune[] letters = [.. word.Text.EnumerateRunes()];
        return letters.Any(RunsLeftwards) ? [.. Enumerable.Reverse(letters)] : letters;
    }

    /// <summary>
    /// All words of a line have one size and one baseline, or a reader would take them for several lines.
    /// </summary>
    private string OperatorsOf(Word[] line)
    {
        var height = line.Select(word => word.Area.Height).Quantile(0.75);
        var baseline = line.Select(word => word.Area.Bottom).Max() - (Descent * height);
        string Set(Word word)
        {
            var letters = AsSeen(word);
            var size = Invariant(
                $"{word.Area.Width * scale.Across / letters.Length / Advance:0.##} 0 0 {height * scale.Down:0.##}"
            );
            return $"{size} {scale.PointAt(new Vector2(word.Area.X, baseline))} Tm {Shown(letters)}( ) Tj\n";
        }

        return string.Concat(line.Select(Set));
    }

    private string Shown(Rune[] letters)
    {
        var (shown, last) = (new StringBuilder(), -1);
        foreach (var letter in letters)
        {
            var (font, index) = Math.DivRem(_characters.IndexOf(letter), CodesOfFont);
            shown
                .Append(font == last ? "" : $"{(last < 0 ? "" : "> Tj ")}/T{font} 1 Tf <")
                .Append(Invariant($"{FirstCode + index:X2}"));
            last = font;
        }

        return $"{shown}> Tj ";
    }
}
