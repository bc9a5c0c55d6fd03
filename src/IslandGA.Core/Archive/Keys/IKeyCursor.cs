namespace IslandGA.Core.Archive.Keys;

/// <summary>
/// Follows a key symbol by symbol and knows which symbols may come next. That follows from the prefix, so no trie needs
/// to store it. Every allowed symbol leads on to a whole, valid key.
/// </summary>
internal interface IKeyCursor
{
    bool IsAtEnd { get; }

    /// <summary>How many symbols are allowed here.</summary>
    int Choices { get; }

    bool Allows(int symbol);

    void Advance(int symbol);
}
