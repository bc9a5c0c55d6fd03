using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Engine.Cuts;

/// <summary>The joins that may be true.</summary>
/// <param name="Verify">Looks at them again, and makes a puzzle of them.</param>
internal sealed record Candidates(Func<Verified> Verify);

/// <param name="Start">A layout that was made on the way, if any.</param>
internal sealed record Verified(IPuzzle Puzzle, Layout? Start = null);

/// <summary>
/// A bag whose edges have been described. It makes a puzzle of them, and a better one from what a search has found.
/// </summary>
internal interface IScorer
{
    /// <summary>How many pixels neighbours may be out of line along the vertical cuts of a grid.</summary>
    int Slack { get; }

    /// <summary>
    /// Learns from a search's layout and scores again, unless it is sure already. Null where that never gains.
    /// </summary>
    Func<Draft, IPuzzle?>? Rescore { get; }

    /// <summary>Finds the pairs of edges that fit.</summary>
    Candidates Retrieve();
}
