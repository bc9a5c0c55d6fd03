namespace IslandGA.Engine.Cuts;

/// <summary>
/// How an examiner has turned pages. It is noted for each of their shreds, since pages grow, part and change numbers.
/// </summary>
/// <param name="Degrees">By a scan's look: how far clockwise it was turned on its page, in whole quarters.</param>
internal sealed record Bearings(IReadOnlyDictionary<string, int> Degrees)
{
    /// <summary>Fewer shreds may have strayed in from another page, and turn only what is mostly theirs.</summary>
    private const int EnoughVotes = 8;

    public static readonly Bearings None = new(new Dictionary<string, int>());

    /// <summary>The clockwise quarter turns that a page with these poses is to get. Null if nobody has said.</summary>
    public int? QuartersFor(IReadOnlyCollection<int> poses, Bag bag)
    {
        var votes =
            from pose in poses
            let look = bag.ScanOf(pose).Look
            where Degrees.ContainsKey(look)
            select (Degrees[look] - bag.RotationOf(pose) + 360) % 360 / 90;
        var (quarters, count) = votes.CountBy(vote => vote).DefaultIfEmpty().MaxBy(vote => vote.Value);
        return count >= Math.Min(EnoughVotes, (poses.Count + 1) / 2) ? quarters : null;
    }
}
