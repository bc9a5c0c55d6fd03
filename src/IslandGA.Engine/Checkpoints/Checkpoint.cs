using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Planning;

namespace IslandGA.Engine.Checkpoints;

/// <summary>
/// A job that can be continued. On disk it is checkpoint.json, and the cost table in a file named after its hash.
/// </summary>
/// <param name="Fingerprint">Of all the scans.</param>
/// <param name="Placed">The looks of the table's shreds, two for each if they are two-sided.</param>
/// <param name="Puzzle">Without the pins.</param>
internal sealed record Checkpoint(
    string Fingerprint,
    string[] Placed,
    StoredSettings Settings,
    IPuzzle Puzzle,
    Layout Layout,
    long Cost,
    int Slack,
    Verdicts Verdicts
)
{
    public const string FileName = "checkpoint.json";
    public const string TablePattern = "checkpoint-*.table";

    /// <summary>Whether a search of all these shreds has come to its end.</summary>
    public bool IsSettled { get; init; }

    public Sorting Sorting =>
        new(
            Fingerprint,
            Placed,
            Puzzle.Poses,
            Settings.HasGrid ? Puzzle.Format : null,
            (Puzzle as ChipPuzzle)?.Table.Sizes
        );

    public Precedent Precedent => new(Sorting, Layout, Verdicts, IsSettled);

    public static string TableName(string hash) => TablePattern.Replace("*", hash[..16], StringComparison.Ordinal);
}

/// <summary>What a job with other shreds can take from a checkpoint. It does not hold on to the cost table.</summary>
internal sealed record Precedent(Sorting Sorting, Layout Layout, Verdicts Verdicts, bool IsSettled);
