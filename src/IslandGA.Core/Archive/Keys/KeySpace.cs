using IslandGA.Core.Archive.Keys;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive;

/// <summary>The keys of one puzzle.</summary>
/// <param name="Scope">Tells apart puzzles that share an archive.</param>
public readonly record struct KeySpace(PageFormat Format, PoseSet Poses, ulong Scope = 0)
{
    public const int Blank = 0;
    public const int LineBreak = 1;
    public const int PageBreak = 2;

    /// <summary>The symbol of pose 0; the other poses follow.</summary>
    public const int FirstPose = 3;

    /// <summary>In symbols. Work on a key that is no longer needs no room on the heap.</summary>
    internal const int LongestOnStack = 4096;

    public int Symbols => FirstPose + Poses.Count + Spelling.FurtherSymbols;

    /// <summary>The bytes that a symbol takes.</summary>
    public int Width => Packing.WidthFor(Symbols);

    public int MaxLength => Spelling.MaxLengthIn(this);

    internal ISpelling Spelling
    {
        get => field ?? GridSpelling.Instance;
        init;
    }

    internal bool HasSynonyms => Spelling.HasSynonymsIn(this);

    /// <summary>
    /// The key of a layout. Pages are first put in a fixed turn and order, so equal layouts have equal keys.
    /// </summary>
    public int[] Encode(Layout layout) => Spelling.Encode(layout, this);

    /// <summary>The layout that a key spells, or null if it is not a key of this space.</summary>
    public Layout? Decode(ReadOnlySpan<int> key) => GridSpelling.Decode(key, this);

    /// <summary>Whether some key starts with these symbols, or with <paramref name="whole"/>, is just these.</summary>
    public bool Allows(ReadOnlySpan<int> symbols, bool whole)
    {
        var cursor = NewCursor();
        foreach (var symbol in symbols)
        {
            if (!cursor.Allows(symbol))
            {
                return false;
            }

            cursor.Advance(symbol);
        }

        return cursor.IsAtEnd || !whole;
    }

    internal bool IsPose(int symbol) => symbol >= FirstPose && symbol < FirstPose + Poses.Count;

    internal IKeyCursor NewCursor() => Spelling.NewCursor(this);

    internal IKeyRewriter RewriterOf(int[] key) => Spelling.RewriterOf(key, this);

    internal Layout? Decode(ReadOnlySpan<int> key, Layout duplicate) => Spelling.Decode(key, duplicate, this);
}
