namespace IslandGA.Engine;

/// <summary>How far a job is.</summary>
/// <param name="Phase">Such as "reading", "scoring" or "round 1".</param>
/// <param name="Share">How much of the phase is done, from 0 to 1. Null while its end cannot be foreseen.</param>
public sealed record SolveProgress(string Phase, double? Share)
{
    /// <summary>In a round: the most generations that an island has bred.</summary>
    public long? Generation { get; init; }

    /// <summary>In a round: the cost of the best layout so far.</summary>
    public long? BestCost { get; init; }

    /// <summary>In a round of a bag: its pages as they stand.</summary>
    public int? Pages { get; init; }

    /// <summary>How many of those need no more search.</summary>
    public int? PagesSettled { get; init; }
}
