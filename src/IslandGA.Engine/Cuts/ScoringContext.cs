using System.Diagnostics;
using IslandGA.Cluster;
using IslandGA.Core.Keeping;
using IslandGA.Scoring;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Cuts;

/// <summary>What scoring needs of the run that it is part of. Disposing frees its work on the nodes.</summary>
/// <param name="newAllowance">The time that some training may take from now on.</param>
internal sealed class ScoringContext(
    bool learns,
    Func<Allowance> newAllowance,
    Action<string> onPhase,
    Stages stages,
    Workforce workforce,
    ILogger log
) : IDisposable
{
    private readonly Stopwatch _sinceScoring = new();

    public Stages Stages => stages;

    public KeptWork Workforce { get; } = new(workforce, stages);

    public ILogger Log => log;

    /// <summary>Since all pairs last began to be scored.</summary>
    public TimeSpan SinceScoring => _sinceScoring.Elapsed;

    public Allowance NewAllowance() => newAllowance();

    public void Enter(string phase)
    {
        stages.Interrupt.ThrowIfCancellationRequested();
        onPhase(phase);
    }

    public void StartScoring()
    {
        Enter("scoring");
        _sinceScoring.Restart();
    }

    /// <summary>Enters the phase of learning and returns its time, unless too little is left to be worth it.</summary>
    public Allowance? StartLearning()
    {
        if (!learns || NewAllowance() is not { IsWorthTraining: true } allowance)
        {
            return null;
        }

        Enter("learning");
        return allowance;
    }

    public void Dispose() => workforce.Dispose();
}
