using IslandGA.Cluster.Messages;
using IslandGA.Core;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Cluster.Jobs;

/// <summary>One round of a job: a puzzle, how to search it, and when to stop.</summary>
/// <param name="Job">From <see cref="JobName"/>.</param>
internal sealed record Round(string Job, IPuzzle Puzzle, SearchSettings Settings)
{
    /// <summary>Null for one island on each core.</summary>
    public int? Islands { get; init; }

    public TimeSpan? Time { get; init; }

    /// <summary>For each island.</summary>
    public long? Generations { get; init; }

    public bool StopsOnConvergence { get; init; }

    /// <summary>A layout that every island starts with.</summary>
    public Layout? Start { get; init; }

    /// <summary>The shreds of the start that an earlier search of a bag has finished with.</summary>
    public HashSet<int> Settled { get; init; } = [];

    /// <summary>Called a few times a second, and must return quickly.</summary>
    public Action<SearchState>? OnProgress { get; init; }

    /// <summary>That of the job which the round is part of.</summary>
    public Headway Headway { get; init; } = new();

    /// <summary>
    /// A lone island has no migrant to wait for, so it stops by itself once it has converged. Its result then does not
    /// depend on when its reports arrive.
    /// </summary>
    public bool RestsOnConvergence => StopsOnConvergence && Islands == 1;

    public bool IsDivided => Puzzle.IsDividedUnder(Settings);

    /// <summary>What every node gets of the table. Only the founder of a bag's first layout needs all of it.</summary>
    public Action<BinaryWriter> ForNodes =>
        IsDivided && Start is not null && Puzzle.Parts is { } parts ? parts.WriteRest : Puzzle.Write;

    /// <summary>What a node is told before it takes part.</summary>
    public OpenJob OpeningWith(long bytesOfTable)
    {
        var (columns, rows, pages) = Puzzle.Format;

        // The islands of a bag get their part of its layout with each errand.
        var start = Start is null || IsDivided ? [] : Puzzle.Pack(Start);
        var settings = SettingsText.Write(Settings);
        return new OpenJob(
            Job,
            Beat: 0,
            bytesOfTable,
            columns,
            rows,
            pages,
            settings,
            start,
            HasLayout: false,
            RestsOnConvergence
        );
    }
}
