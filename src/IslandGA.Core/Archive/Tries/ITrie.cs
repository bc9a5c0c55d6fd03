namespace IslandGA.Core.Archive.Tries;

/// <summary>A set of prefixes flagged complete: no unvisited layout starts with one of them.</summary>
internal interface ITrie
{
    long Bytes { get; }

    /// <summary>The length of the complete prefix that the key starts with, or -1 if there is none.</summary>
    int CompleteLength(ReadOnlySpan<int> key);

    /// <summary>
    /// Flags a prefix as complete and drops what lies below it. No shorter prefix of it may be complete.
    /// </summary>
    void MarkComplete(ReadOnlySpan<int> prefix);

    /// <summary>
    /// Lists the symbols that make the prefix a complete one. False if nothing is stored below the prefix.
    /// </summary>
    bool ListCompleteChildren(ReadOnlySpan<int> prefix, List<int> symbols);

    IEnumerable<int[]> CompletePrefixes();
}
