using IslandGA.Cluster.Logging;
using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Sharing;
using IslandGA.Scoring;

namespace IslandGA.Cli.Solving;

/// <summary>What scoring needs of the run that it is part of.</summary>
/// <param name="NewAllowance">The time that some training may take from now on.</param>
internal sealed record ScoringContext(
    Func<Allowance> NewAllowance,
    Action<string> OnPhase,
    Headway Headway,
    IWorkforce Workforce,
    RunLog? Log,
    CancellationToken Interrupt
);

/// <summary>Makes a puzzle of a bag, and a better one from what a search has found.</summary>
internal interface IScorer
{
    /// <summary>A bag of more poses always has some doubt in it, and takes longer to score twice than to learn from at once.</summary>
    const int MostTriedFirst = 1000;

    /// <summary>How many pixels neighbours may be out of line along the vertical cuts of a grid.</summary>
    int Slack { get; }

    /// <summary>Learns from a search's layout and scores again, unless it is sure already. Null where that never gains.</summary>
    Func<Solution, Puzzle?>? Rescore { get; }

    Puzzle Score();
}
