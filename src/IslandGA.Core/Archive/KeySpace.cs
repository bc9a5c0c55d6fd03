using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive;

/// <summary>
/// The keys of one puzzle. A key is the paper's encoding of a layout: row by row with a line break after each, and
/// without trailing blanks, rows or pages. It ends with the last shred, so no key is the start of another. Chips are
/// spelled as <see cref="ChipKeys"/> says.
/// </summary>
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

    public int Symbols => FirstPose + Poses.Count + (IsOfChips ? ChipKeys.Moves : 0);

    /// <summary>The bytes that a symbol takes.</summary>
    public int Width => Packing.WidthFor(Symbols);

    public int MaxLength => IsOfChips ? 2 * Poses.Shreds : (Format.Columns + 1) * Format.Rows * Format.Pages;

    /// <summary>For chips, the steps to which heights are rounded. Zero on a grid.</summary>
    internal int Rounding { get; init; }

    internal bool IsOfChips => Rounding > 0;

    /// <summary>Whether several keys can spell the same layout, by another order or turn of its pages.</summary>
    internal bool HasSynonyms => !IsOfChips && (Format.Pages > 1 || Poses.Turns > 1);

    /// <summary>
    /// The key of a layout. Pages are first put in a fixed turn and order, so equal layouts have equal keys.
    /// </summary>
    public int[] Encode(Layout layout)
    {
        if (IsOfChips)
        {
            return ChipKeys.Encode(layout, this);
        }

        layout = HasSynonyms ? Canonical(layout) : layout;
        var key = MaxLength <= LongestOnStack ? stackalloc int[MaxLength] : new int[MaxLength];
        var length = 0;
        for (var page = 0; page < Format.Pages; page++)
        {
            var cells = layout.Page(page);
            cells = cells[..(cells.LastIndexOfAnyExcept(PoseSet.Blank) + 1)];
            for (var start = 0; start < cells.Length; start += Format.Columns)
            {
                var row = cells.Slice(start, Math.Min(Format.Columns, cells.Length - start));
                foreach (var pose in row[..(row.LastIndexOfAnyExcept(PoseSet.Blank) + 1)])
                {
                    key[length++] = pose == PoseSet.Blank ? Blank : pose + FirstPose;
                }

                key[length++] = start + Format.Columns < cells.Length ? LineBreak : PageBreak;
            }
        }

        return key[..(length - 1)].ToArray();
    }

    /// <summary>The layout that a key spells, or null if it is not a key of this space.</summary>
    public Layout? Decode(ReadOnlySpan<int> key)
    {
        var layout = Layout.Empty(Format);
        var cursor = new GridCursor(this);
        foreach (var symbol in key)
        {
            if (!cursor.Allows(symbol))
            {
                return null;
            }

            if (symbol >= FirstPose)
            {
                layout.Cells[cursor.Cell] = symbol - FirstPose;
            }

            cursor.Advance(symbol);
        }

        return cursor.IsAtEnd ? layout : null;
    }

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

    internal IKeyCursor NewCursor() => IsOfChips ? new ChipCursor(this) : new GridCursor(this);

    internal IKeyRewriter RewriterOf(int[] key) =>
        IsOfChips ? new ChipRewriter(this, key) : new GridRewriter(this, Decode(key)!);

    /// <summary>The layout that the archive made of a duplicate, which supplies what a key has rounded away.</summary>
    internal Layout? Decode(ReadOnlySpan<int> key, Layout duplicate) =>
        IsOfChips ? ChipKeys.Decode(key, duplicate, this) : Decode(key);

    private Layout Canonical(Layout layout)
    {
        var turned = layout.Copy();
        var lowest = new int[Format.Pages];
        for (var page = 0; page < lowest.Length; page++)
        {
            lowest[page] = int.MaxValue;
            foreach (var pose in turned.Page(page))
            {
                lowest[page] = pose == PoseSet.Blank ? lowest[page] : Math.Min(lowest[page], pose);
            }

            turned.TurnPage(page, Poses.TurnOf(lowest[page]), Poses);
        }

        var order = Enumerable.Range(0, lowest.Length).ToArray();
        Array.Sort(lowest, order);
        var sorted = Layout.Empty(Format);
        for (var page = 0; page < order.Length; page++)
        {
            turned.Page(order[page]).CopyTo(sorted.Page(page));
        }

        return sorted;
    }
}
