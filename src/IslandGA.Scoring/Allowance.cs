using System.Diagnostics;

namespace IslandGA.Scoring;

/// <summary>The time that some training may take, counted from now. Without a limit, only a cancellation ends it.</summary>
public sealed class Allowance(TimeSpan? limit, CancellationToken stop)
{
    internal const double MostEffort = 3;

    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>The share that is used up; 1 or more when it is time to stop.</summary>
    public float Spent =>
        stop.IsCancellationRequested || limit <= TimeSpan.Zero ? 1 : (float)(Stopwatch.GetElapsedTime(_start) / limit ?? 0);

    /// <summary>How many times the usual steps are worth taking. Only an ample limit allows more, and gains fade after three times.</summary>
    public double Effort { get; private init; } = Math.Clamp((limit?.TotalSeconds ?? 0) / 12, 1, MostEffort);

    /// <summary>A share of what is left.</summary>
    public Allowance Share(double share) => new((limit - Stopwatch.GetElapsedTime(_start)) * share, stop);

    /// <summary>For a rough model that only has to find the clearest joins.</summary>
    internal Allowance ForPilot() => new(limit / 4, stop) { Effort = 0.4 };
}
