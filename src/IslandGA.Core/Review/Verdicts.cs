using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Review;

internal enum Ruling
{
    Keep,
    Forbid,

    /// <summary>The reviewer cannot tell, and is not to be asked again.</summary>
    Skip,
}

/// <summary>A reviewer's word on a join.</summary>
/// <param name="Time">Null if it was not noted.</param>
internal sealed record Verdict(Join Join, Ruling Ruling, DateTimeOffset? Time = null)
{
    /// <summary>In its case's log, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Who or what gave it.</summary>
    public string Source { get; init; } = "";
}

/// <summary>All that a reviewer has said about a job, in that order.</summary>
internal sealed class Verdicts(IReadOnlyList<Verdict> all)
{
    public static readonly Verdicts None = new([]);

    public IReadOnlyList<Verdict> All => all;

    /// <summary>Those that bind the search.</summary>
    public Pin[] Pins { get; } =
    [
        .. all.Where(verdict => verdict.Ruling != Ruling.Skip)
            .Select(verdict => new Pin(verdict.Join, keep: verdict.Ruling == Ruling.Keep)),
    ];

    public IEnumerable<Join> JoinsWith(Ruling ruling) =>
        all.Where(verdict => verdict.Ruling == ruling).Select(verdict => verdict.Join);
}
