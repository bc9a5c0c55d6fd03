using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>For each edge of a table's chips, the best joins that have been offered.</summary>
/// <param name="depth">So many times the usual number are kept.</param>
internal sealed class Shortlist(PoseSet poses, int depth)
{
    /// <summary>So few chips can afford longer lists, which a reviewer needs where a page has little ink.</summary>
    private const int FewChips = 200;
    private const int DepthForFew = 3;

    /// <summary>In nats. Long edges that barely touch score zero, but for rounding.</summary>
    private const float LeastOfSide = 0.01f;

    private readonly BestJoins _best = new([.. Enumerable.Range(0, poses.Shreds * 4).Select(LeastOf)], depth);

    public Shortlist(PoseSet poses)
        : this(poses, poses.Shreds <= FewChips ? DepthForFew : 1) { }

    public int Depth => depth;

    /// <summary>The score that a join must reach to be of use to an edge.</summary>
    public float BarOf(int pose, Side side) => _best.Bars[poses.EdgeOf(pose, side)];

    public void Offer(ReadOnlySpan<ScoredJoin> joins)
    {
        foreach (var scored in joins)
        {
            var (pose, side, other, _) = scored.Join;
            _best.Offer(poses.EdgeOf(pose, side), scored);
            _best.Offer(poses.EdgeOf(other, side.Opposite), scored);
        }
    }

    /// <inheritdoc cref="BestJoins.All"/>
    public ScoredJoin[] All() => _best.All();

    private static float LeastOf(int edge) =>
        ((Side)(edge % 4)).Axis == Axis.Across ? LeastOfSide : float.NegativeInfinity;
}
