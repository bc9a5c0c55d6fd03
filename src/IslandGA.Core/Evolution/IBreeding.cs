using IslandGA.Core.Archive;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>All that the genetic algorithm knows of the way that shreds lie.</summary>
internal interface IBreeding
{
    KeySpace Keys { get; }

    /// <summary>A smaller fall in cost than this is no news.</summary>
    int LeastGain { get; }

    /// <summary>
    /// How many children must bring no gain before an island has converged, if the last gain took so many.
    /// </summary>
    long PatienceAfter(long children);

    long CostOf(Layout layout);

    Neighbours NeighboursOf(Layout layout);

    IStart[] Starts(StartKinds kinds);

    ICrossover[] Crossovers(CrossoverKinds kinds);

    IPolisher NewPolisher();

    sealed Individual Costed(Layout layout) => new(layout, CostOf(layout), NeighboursOf);
}
