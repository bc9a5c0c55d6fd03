using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive.Keys;

/// <summary>How the layouts of one kind of cut are written as keys.</summary>
internal interface ISpelling
{
    /// <summary>The symbols that it needs after those of the poses.</summary>
    int FurtherSymbols { get; }

    int MaxLengthIn(KeySpace space);

    /// <summary>Whether several keys can spell the same layout.</summary>
    bool HasSynonymsIn(KeySpace space);

    int[] Encode(Layout layout, KeySpace space);

    /// <summary>Null if it is not a key of this space.</summary>
    /// <param name="duplicate">What the archive has made the key of. It supplies what a key rounds away.</param>
    Layout? Decode(ReadOnlySpan<int> key, Layout duplicate, KeySpace space);

    IKeyCursor NewCursor(KeySpace space);

    IKeyRewriter RewriterOf(int[] key, KeySpace space);
}
