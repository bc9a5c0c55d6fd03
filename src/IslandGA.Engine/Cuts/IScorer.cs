using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Sharing;
using IslandGA.Scoring;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Cuts;

/// <summary>What scoring needs of the run that it is part of.</summary>
/// <param name="NewAllowance">The time that some training may take from now on.</param>
internal sealed record ScoringContext(
    bool Learns,
    Func<Allowance> NewAllowance,
    Action<string> OnPhase,
    Headway Headway,
    IWorkforce Workforce,
    ILogger Log,
    CancellationToken Interrupt
)
{
    /// <summary>Enters the phase of learning and returns its time, unless too little is left to be worth it.</summary>
    public Allowance? StartLearning()
    {
        if (!Learns || NewAllowance() is not { IsWorthTraining: true } allowance)
        {
            return null;
        }

        OnPhase("learning");
        return allowance;
    }
}

/// <summary>Makes a puzzle of a bag, and a better one from what a search has found.</summary>
internal interface IScorer
{
    /// <summary>How many pixels neighbours may be out of line along the vertical cuts of a grid.</summary>
    int Slack { get; }

    /// <summary>
    /// Learns from a search's layout and scores again, unless it is sure already. Null where that never gains.
    /// </summary>
    Func<Draft, Puzzle?>? Rescore { get; }

    Puzzle Score();
}
