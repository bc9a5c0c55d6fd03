using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Review;

namespace IslandGA.Core.Puzzles;

/// <summary>
/// What is to be solved: a grid, or staggered chips. Islands, the cluster, the checkpoint and the results know it only
/// through this. It never changes, so the islands of a node share one.
/// </summary>
internal interface IPuzzle
{
    sealed PoseSet Poses => Breeding.Keys.Poses;

    sealed PageFormat Format => Breeding.Keys.Format;

    IBreeding Breeding { get; }

    IJudge Judge { get; }

    /// <summary>Whether there are several pages, which are better searched a few at a time.</summary>
    bool IsBag { get; }

    /// <summary>Null if a node needs the whole table for any errand.</summary>
    ITableParts? Parts => null;

    IDivision NewDivision();

    /// <summary>The puzzle in which breaking a pin costs more than it could ever gain.</summary>
    IPuzzle With(IReadOnlyList<Pin> pins);

    /// <summary>A layout close to the given one, if any, that breaks no pin. Null if none was found.</summary>
    Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins);

    /// <summary>
    /// Whether that also finds places for the shreds that were in the way, or leaves them to a search.
    /// </summary>
    bool Mends { get; }

    byte[] Pack(Layout layout);

    /// <summary>The layout that <see cref="Pack"/> wrote, or null if the bytes are no valid layout.</summary>
    Layout? Unpack(ReadOnlySpan<byte> bytes);

    /// <summary>Its cost table.</summary>
    void Write(BinaryWriter writer);

    /// <summary>
    /// The default engine takes a bag a few pages at a time. A proof, and the paper's algorithm, need the whole.
    /// </summary>
    sealed bool IsDividedUnder(SearchSettings settings) =>
        IsBag && settings is { Replacement: ReplacementKind.Crowding, Archive.Bound: false };
}
