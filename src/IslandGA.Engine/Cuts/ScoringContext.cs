using System.Diagnostics;
using IslandGA.Cluster;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Scoring;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Cuts;

/// <summary>What scoring needs of the run that it is part of. Disposing frees its work on the nodes.</summary>
/// <param name="timeLeft">Null without a time limit.</param>
internal sealed class ScoringContext(
    bool learns,
    Func<TimeSpan?> timeLeft,
    Action<string> onPhase,
    Stages stages,
    Workforce workforce,
    ILogger log
) : IDisposable
{
    /// <summary>The most of the remaining time that training may take.</summary>
    private const double TrainingShare = 0.6;

    private readonly Stopwatch _sinceScoring = new();

    public bool Learns => learns;

    public Stages Stages => stages;

    public KeptWork Workforce { get; } = new(workforce, stages);

    public bool SharesPixels { get; init; }

    /// <summary>For work on pixels. Null unless the user has let the nodes see those.</summary>
    public IWorkforce? TrustedNodes => SharesPixels ? workforce : null;

    public ILogger Log => log;

    /// <summary>Since all pairs last began to be scored.</summary>
    public TimeSpan SinceScoring => _sinceScoring.Elapsed;

    /// <summary>The time that some training may take from now on.</summary>
    public Allowance NewAllowance() => new(timeLeft() * TrainingShare, stages.Interrupt);

    public bool HasTimeFor(TimeSpan work) => !(timeLeft() < work);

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

    /// <summary>Frees the shared work so far, here and on the nodes, once what it adds up to is at hand.</summary>
    public void ForgetWork()
    {
        Workforce.Forget();
        workforce.Release();
    }

    public void Dispose() => workforce.Release();
}
