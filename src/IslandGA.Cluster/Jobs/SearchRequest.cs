using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;

namespace IslandGA.Cluster.Jobs;

/// <summary>A grid, how to search it, and when to stop.</summary>
/// <param name="Job">From <see cref="JobName"/>.</param>
public sealed record SearchRequest(string Job, Puzzle Puzzle, SearchSettings Settings)
{
    /// <summary>Null for one island on each core.</summary>
    public int? Islands { get; init; }

    public TimeSpan? Time { get; init; }

    /// <summary>For each island.</summary>
    public long? Generations { get; init; }

    public bool StopsOnConvergence { get; init; }

    /// <summary>A layout that every island starts with.</summary>
    public Layout? Start { get; init; }

    /// <summary>Another name for <see cref="Start"/>.</summary>
    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
    public Layout? Seed
    {
        get => Start;
        init => Start = value;
    }

    /// <summary>Called a few times a second, and must return quickly.</summary>
    public Action<SearchState>? OnProgress { get; init; }

    internal Round AsRound() =>
        new(Job, new GridPuzzle(Puzzle), Settings)
        {
            Islands = Islands,
            Time = Time,
            Generations = Generations,
            StopsOnConvergence = StopsOnConvergence,
            Start = Start,
            OnProgress = OnProgress,
        };
}
