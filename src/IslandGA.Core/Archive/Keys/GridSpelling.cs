using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive.Keys;

/// <summary>
/// The paper's encoding of a layout: row by row with a line break after each, and without trailing blanks, rows or
/// pages. It ends with the last shred, so no key is the start of another.
/// </summary>
internal sealed class GridSpelling : ISpelling
{
    public static readonly GridSpelling Instance = new();

    public int FurtherSymbols => 0;

    public static Layout? Decode(ReadOnlySpan<int> key, KeySpace space)
    {
        var layout = Layout.Empty(space.Format);
        var cursor = new GridCursor(space);
        foreach (var symbol in key)
        {
            if (!cursor.Allows(symbol))
            {
                return null;
            }

            if (symbol >= KeySpace.FirstPose)
            {
                layout.Cells[cursor.Cell] = symbol - KeySpace.FirstPose;
            }

            cursor.Advance(symbol);
        }

        return cursor.IsAtEnd ? layout : null;
    }

    public int MaxLengthIn(KeySpace space) => (space.Format.Columns + 1) * space.Format.Rows * space.Format.Pages;

    /// <summary>They differ in the order or the turn of their pages.</summary>
    public bool HasSynonymsIn(KeySpace space) => space.Format.Pages > 1 || space.Poses.Turns > 1;

    public int[] Encode(Layout layout, KeySpace space)
    {
        layout = space.HasSynonyms ? Canonical(layout, space) : layout;
        var key =
            space.MaxLength <= KeySpace.LongestOnStack ? stackalloc int[space.MaxLength] : new int[space.MaxLength];
        var length = 0;
        for (var page = 0; page < space.Format.Pages; page++)
        {
            var cells = layout.Page(page);
            cells = cells[..(cells.LastIndexOfAnyExcept(PoseSet.Blank) + 1)];
            for (var start = 0; start < cells.Length; start += space.Format.Columns)
            {
                var row = cells.Slice(start, Math.Min(space.Format.Columns, cells.Length - start));
                foreach (var pose in row[..(row.LastIndexOfAnyExcept(PoseSet.Blank) + 1)])
                {
                    key[length++] = pose == PoseSet.Blank ? KeySpace.Blank : pose + KeySpace.FirstPose;
                }

                key[length++] = start + space.Format.Columns < cells.Length ? KeySpace.LineBreak : KeySpace.PageBreak;
            }
        }

        return key[..(length - 1)].ToArray();
    }

    public Layout? Decode(ReadOnlySpan<int> key, Layout duplicate, KeySpace space) => Decode(key, space);

    public IKeyCursor NewCursor(KeySpace space) => new GridCursor(space);

    public IKeyRewriter RewriterOf(int[] key, KeySpace space) => new GridRewriter(space, Decode(key, space)!);

    private static Layout Canonical(Layout layout, KeySpace space)
    {
        var turned = layout.Copy();
        var lowest = new int[space.Format.Pages];
        for (var page = 0; page < lowest.Length; page++)
        {
            lowest[page] = int.MaxValue;
            foreach (var pose in turned.Page(page))
            {
                lowest[page] = pose == PoseSet.Blank ? lowest[page] : Math.Min(lowest[page], pose);
            }

            turned.TurnPage(page, space.Poses.TurnOf(lowest[page]), space.Poses);
        }

        var order = Enumerable.Range(0, lowest.Length).ToArray();
        Array.Sort(lowest, order);
        var sorted = Layout.Empty(space.Format);
        for (var page = 0; page < order.Length; page++)
        {
            turned.Page(order[page]).CopyTo(sorted.Page(page));
        }

        return sorted;
    }
}
