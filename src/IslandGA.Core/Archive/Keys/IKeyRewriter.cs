namespace IslandGA.Core.Archive.Keys;

/// <summary>Spells a layout anew while some symbols are dictated, and changes as little else as it can.</summary>
internal interface IKeyRewriter
{
    IKeyCursor Cursor { get; }

    ReadOnlySpan<int> Written { get; }

    /// <summary>The allowed symbol that keeps closest to the layout.</summary>
    int Preferred { get; }

    void Write(int symbol);
}
