using System.Text.Json;
using IslandGA.Core;
using IslandGA.Core.Bags;

namespace IslandGA.Cluster.Monitoring;

/// <summary>How far a job is. What is not known, or not counted for a single page, is null.</summary>
/// <param name="Phase">"scoring" or "searching".</param>
/// <param name="WorkLeft">The share of that phase: of its blocks, or of the shreds still to be searched.</param>
/// <param name="Pages">Fragments of a tenth of a page or more count, too.</param>
/// <param name="SureShare">Of the joins in the pages that have been searched. An estimate.</param>
public sealed record JobProgress(string Phase, double? WorkLeft, int? Pages, int? PagesSettled, double? SureShare)
{
    private const int Digits = 3;

    /// <summary>Until the job's results are written. An estimate.</summary>
    public double? SecondsLeft { get; init; }

    internal static JobProgress OfScoring(double done) =>
        new("scoring", Math.Round(1 - done, Digits), null, null, null);

    internal static JobProgress OfSearch(BagProgress? bag, int shreds) =>
        new(
            "searching",
            Rounded((double?)bag?.ShredsToSearch / shreds),
            bag?.Pages,
            bag?.PagesSettled,
            Rounded(bag?.SureShare)
        );

    internal static JobProgress? Parse(string json) => JsonSerializer.Deserialize(json, StatusJson.Default.JobProgress);

    internal JobProgress Ending(Headway job) => this with { SecondsLeft = job.SecondsLeft() };

    internal string ToJson() => JsonSerializer.Serialize(this, StatusJson.Default.JobProgress);

    private static double? Rounded(double? share) => share is { } known ? Math.Round(known, Digits) : null;
}
