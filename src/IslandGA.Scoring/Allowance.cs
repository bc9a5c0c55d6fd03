using System.Diagnostics;

namespace IslandGA.Scoring;

/// <summary>
/// The time that some training may take, counted from now. Without a limit, only a cancellation ends it.
/// </summary>
public sealed class Allowance(TimeSpan? limit, CancellationToken stop)
{
    internal const double MostEffort = 3;

    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>The share that is used up; 1 or more when it is time to stop.</summary>
    public float Spent =>
        stop.IsCancellationRequested || limit <= TimeSpan.Zero
            ? 1
            : (float)(Stopwatch.GetElapsedTime(_start) / limit ?? 0);

    /// <summary>
    /// How many times the usual steps are worth taking. Only an ample limit allows more, and gains fade after three
    /// times.
    /// </summary>
    public double Effort { get; } = Math.Clamp((limit?.TotalSeconds ?? 0) / 12, 1, MostEffort);

    /// <summary>
    /// Whether the user has allowed more time than the job needs, which is then spent on small gains too.
    /// </summary>
    internal bool IsAmple => limit >= TimeSpan.FromSeconds(10);

    /// <summary>In less than a second, a new network learns too little to add to a shipped one.</summary>
    internal bool IsWorthTraining => Spent < 1 && !(limit < TimeSpan.FromSeconds(1));

    /// <summary>A share of what is left.</summary>
    public Allowance Share(double share) => new((limit - Stopwatch.GetElapsedTime(_start)) * share, stop);
}
