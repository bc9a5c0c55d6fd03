using IslandGA.Core.Layouts;

namespace IslandGA.Core.Puzzles;

/// <summary>A join that is not made, and might be true.</summary>
/// <param name="Chance">Roughly, that it is.</param>
internal readonly record struct Wish(int Shred, int Other, float Chance);

/// <summary>How hard one focus is searched.</summary>
/// <param name="Patience">It ends after so many children without a gain, over all islands that work on it.</param>
internal readonly record struct Effort(int Population, int Patience);

/// <summary>
/// How a bag of one kind of cut falls into pieces: the pages of a grid, or fragments of chips. A piece is a layout of
/// some of the bag's shreds. No join runs between two pieces, so each can be changed without touching what the others
/// cost.
/// </summary>
internal interface IDivision
{
    /// <summary>The shreds of a usual page, by which work is counted.</summary>
    int ShredsOfPage { get; }

    /// <summary>What a pass over the bag has to gain, for each page, to be followed by another.</summary>
    long LeastGainOfPass { get; }

    Effort Effort { get; }

    Layout[] PiecesOf(Layout layout);

    Layout Together(IReadOnlyList<Layout> pieces);

    /// <summary>Whether a focus stays small enough with one more piece.</summary>
    bool HasRoom(IReadOnlyList<Layout> pieces, Layout next);

    /// <summary>Takes note of how some shreds lie now. Wishes depend on that.</summary>
    void Lay(Layout pieces);

    IEnumerable<Wish> WishesOf(Layout piece);

    /// <summary>Whether a piece that has been searched once needs less work in its later focuses.</summary>
    bool IsWorthRemembering(Layout piece);

    /// <summary>The puzzle of a focus alone, in which the other shreds are no longer rivals.</summary>
    /// <param name="tried">Those of its pieces that have been searched before, by their poses in the bag.</param>
    IPuzzle Narrowed(Focus focus, params Layout[] tried);

    /// <summary>As the narrowed puzzle packs a layout, but without making that puzzle.</summary>
    byte[] Pack(Layout layout, Focus focus);

    Layout? Unpack(ReadOnlySpan<byte> bytes, Focus focus);
}
