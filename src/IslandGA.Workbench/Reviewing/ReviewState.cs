using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;

namespace IslandGA.Workbench.Reviewing;

/// <summary>A review at one moment.</summary>
/// <param name="Verdicts">They may be ahead of the proof, and so may the bearings.</param>
internal sealed record ReviewState(Proof Proof, Verdicts Verdicts, Bearings Bearings)
{
    /// <summary>Rises with every change.</summary>
    public int Revision { get; init; } = 1;

    /// <summary>Completes once there is a later one.</summary>
    public TaskCompletionSource Replaced { get; init; } = NewSignal();

    /// <summary>Why no pages could be made that honour the verdicts, if so.</summary>
    public string? Trouble { get; init; }

    /// <summary>Whether it takes no more verdicts.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Null until the results are written, or have failed to be.</summary>
    public Ending? Ending { get; init; }

    public bool IsUpToDate => Proof.Edition.Solution.Verdicts == Verdicts && Proof.Edition.Bearings == Bearings;

    public static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <param name="Failure">Null if all results are written.</param>
/// <param name="StandsAlone">Whether the report holds its pictures.</param>
internal sealed record Ending(string? Failure, bool StandsAlone = false);
