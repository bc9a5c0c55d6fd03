using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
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
    Puzzle Puzzle,
    Layout Layout,
    long Cost,
    int Slack,
    Verdicts Verdicts
)
{
    public const string FileName = "checkpoint.json";
    public const string TablePattern = "checkpoint-*.table";

    public Sorting Sorting => new(Fingerprint, Placed, Puzzle, Settings.HasGrid);

    public static string TableName(string hash) => TablePattern.Replace("*", hash[..16], StringComparison.Ordinal);
}
