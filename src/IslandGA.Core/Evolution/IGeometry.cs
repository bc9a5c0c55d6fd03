using IslandGA.Core.Archive;
using IslandGA.Core.Evolution.Bags;
using IslandGA.Core.Evolution.Crossovers;
using IslandGA.Core.Evolution.Polishing;
using IslandGA.Core.Evolution.Starts;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Review;

namespace IslandGA.Core.Evolution;

/// <summary>
/// The seam between the genetic algorithm and the way that shreds lie. Islands, the archive, the cluster, the
/// checkpoint and the results know a puzzle only through this. Its two sides are the grid and staggered chips.
/// </summary>
internal interface IGeometry
{
    KeySpace Keys { get; }

    /// <summary>A smaller fall in cost than this is no news.</summary>
    int LeastGain { get; }

    /// <summary>Whether there are several pages, which are better searched a few at a time.</summary>
    bool IsBag { get; }

    /// <summary>
    /// How many children must bring no gain before an island has converged, if the last gain took so many.
    /// </summary>
    long PatienceAfter(long children);

    long CostOf(Layout layout);

    Neighbours NeighboursOf(Layout layout);

    IStart[] Starts(StartKinds kinds);

    ICrossover[] Crossovers(CrossoverKinds kinds);

    IPolisher NewPolisher();

    IDivision NewDivision();

    /// <summary>Every join of a layout, read to the right or downwards, with the chance that it is true.</summary>
    IEnumerable<FoundJoin> JoinsOf(Layout layout);

    /// <summary>
    /// The likeliest other joins for the paper that this one takes up on either side, the likeliest first.
    /// </summary>
    IEnumerable<Join> RivalsOf(Join join);

    /// <summary>Whether the two are one join, read from either shred and in any turn of their page.</summary>
    bool AreSame(Join one, Join other);

    IMergeFinder NewMergeFinder();

    /// <summary>The puzzle in which breaking a pin costs more than it could ever gain.</summary>
    Puzzle With(IReadOnlyList<Pin> pins);

    /// <summary>A layout close to the given one, if any, that breaks no pin. Null if none was found.</summary>
    Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins);

    byte[] Pack(Layout layout);

    /// <summary>The layout that <see cref="Pack"/> wrote, or null if the bytes are no valid layout.</summary>
    Layout? Unpack(ReadOnlySpan<byte> bytes);

    /// <summary>The cost table, as <see cref="Puzzle.Read"/> reads it.</summary>
    void Write(BinaryWriter writer);
}
