using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution;

/// <summary>One island's search. A generation is <see cref="Breed"/>, the archive, then <see cref="Settle"/>.</summary>
public partial interface IIsland
{
    long Generations { get; }

    long Children { get; }

    Individual? Best { get; }

    double MeanCost { get; }

    /// <summary>The mean share of edges in which the population differs from its best member.</summary>
    double Diversity { get; }

    bool HasConverged { get; }

    IEnumerable<Individual> Elite(int count);

    /// <summary>Breeds a generation, or as much of one as there is time for.</summary>
    Brood Breed(CancellationToken interrupt);

    /// <summary>Polishes the children and lets them compete for a place.</summary>
    void Settle(Brood brood, CancellationToken interrupt);

    /// <summary>Offers the island a layout from elsewhere, and says whether anything was taken in.</summary>
    bool Admit(Layout layout);
}
