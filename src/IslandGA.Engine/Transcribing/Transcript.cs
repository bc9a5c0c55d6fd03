using System.Globalization;
using System.Numerics;
using IslandGA.Core.Keeping;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Transcribing;

/// <summary>The words that were read on a page.</summary>
/// <param name="Table">As Tesseract writes it: a line for each word, with tabs between its columns.</param>
internal sealed record Transcript(string Table) : IKept<Transcript>
{
    /// <summary>Follows a word that crosses a doubtful join.</summary>
    public const string Mark = "[?]";

    private const string LevelOfWords = "5";

    /// <summary>The words of each line, in reading order.</summary>
    public Word[][] Lines => [.. Paragraphs.SelectMany(lines => lines)];

    private IEnumerable<Word[][]> Paragraphs =>
        from entry in Table.Split('\n').Select(EntryIn).OfType<Entry>()
        group entry by entry.Paragraph into paragraph
        select paragraph.GroupBy(entry => entry.Line, entry => entry.Word).Select(line => line.ToArray()).ToArray();

    public static Transcript Read(BinaryReader reader) => new(reader.ReadString());

    public void Write(BinaryWriter writer) => writer.Write(Table);

    /// <summary>Line by line, with an empty one between paragraphs.</summary>
    public string TextWith(DoubtMark[] doubts)
    {
        string Marked(Word word) =>
            Array.Exists(doubts, doubt => Crosses(word.Area, doubt)) ? word.Text + Mark : word.Text;
        string TextOf(Word[][] paragraph) =>
            string.Concat(paragraph.Select(line => string.Join(' ', line.Select(Marked)) + "\n"));
        return string.Join('\n', Paragraphs.Select(TextOf));
    }

    private static Entry? EntryIn(string line)
    {
        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        return
            line.Split('\t')
                is [
                    LevelOfWords,
                    _,
                    var block,
                    var paragraph,
                    var row,
                    _,
                    var x,
                    var y,
                    var width,
                    var height,
                    _,
                    var text,
                ]
            && text.Trim().Length > 0
            ? new Entry(
                $"{block} {paragraph}",
                row,
                new Word(text.Trim(), new Area(Number(x), Number(y), Number(width), Number(height)))
            )
            : null;
    }

    /// <summary>Their boxes overlap, and the word has corners on both sides of the join.</summary>
    private static bool Crosses(Area word, DoubtMark join)
    {
        var (first, last) = (Vector2.Min(join.Start, join.End), Vector2.Max(join.Start, join.End));
        if (first.X > word.Right || last.X < word.X || first.Y > word.Bottom || last.Y < word.Y)
        {
            return false;
        }

        var sides = Array.ConvertAll(word.Corners, corner => Vector2.Cross(join.End - join.Start, corner - join.Start));
        return sides.Min() < 0 && sides.Max() > 0;
    }

    private sealed record Entry(string Paragraph, string Line, Word Word);
}
