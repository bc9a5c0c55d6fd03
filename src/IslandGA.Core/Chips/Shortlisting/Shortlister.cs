using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>Has all pairs of edges scored at every offset, block by block, and keeps each edge's best joins.</summary>
internal sealed class Shortlister : IWorkPlan
{
    /// <summary>
    /// The spectra of a block's second chips stay in the processor's cache while the first ones pass by.
    /// </summary>
    private const int SecondsOfBlock = 8 * Correlator.Panel;
    private const int FirstsOfBlock = 128 * Correlator.Group;

    /// <summary>In nats. Long edges that barely touch score zero, but for rounding.</summary>
    private const float LeastOfSide = 0.01f;

    private readonly PoseSet _poses;
    private readonly (int[] Firsts, int[] Seconds)[] _blocks;
    private readonly BestJoins _best;

    /// <param name="table">All of it but the shortlist.</param>
    /// <param name="pairings">
    /// Poses whose joins to the right and downwards are wanted, with those that are tried as their neighbours. If none
    /// are given, all meet all.
    /// </param>
    public Shortlister(ChipTable table, params (int[] Firsts, int[] Seconds)[] pairings)
    {
        (_poses, Work) = (table.Poses, new ChipPairs(table));
        var blocks =
            from pairing in pairings.DefaultIfEmpty((Firsts: table.DescribedPoses(), Seconds: table.DescribedPoses()))
            let groups = pairing.Firsts.Chunk(FirstsOfBlock).ToArray()
            from seconds in pairing.Seconds.Chunk(SecondsOfBlock)
            from firsts in groups
            select (firsts, seconds);
        _blocks = [.. blocks];
        static float LeastOf(int edge) => ((Side)(edge % 4)).Axis == Axis.Across ? LeastOfSide : float.NegativeInfinity;
        _best = new BestJoins([.. Enumerable.Range(0, _poses.Shreds * 4).Select(LeastOf)], _poses.Shreds);
    }

    public ISharedWork Work { get; }

    public int Blocks => _blocks.Length;

    /// <summary>The joins that are worth proposing, the best first.</summary>
    public Join[] Shortlist(IWorkforce workforce, CancellationToken interrupt) =>
        Array.ConvertAll(Scored(workforce, interrupt), scored => scored.Join);

    public ScoredJoin[] Scored(IWorkforce workforce, CancellationToken interrupt)
    {
        workforce.Do(this, interrupt);
        return _best.All();
    }

    public byte[] OrderFor(int block)
    {
        Entrant Enter(int pose, Side side, Side end) =>
            new(
                pose,
                IsFirst: side.IsForward,
                _best.Bars[_poses.EdgeOf(pose, side)],
                _best.Bars[_poses.EdgeOf(pose, end)]
            );
        var firsts = _blocks[block].Firsts.Select(pose => Enter(pose, Side.Right, Side.Bottom));
        var seconds = _blocks[block].Seconds.Select(pose => Enter(pose, Side.Left, Side.Top));
        return Flat.Bytes<Entrant>([.. firsts, .. seconds]);
    }

    public void Take(int block, byte[] result) => Offer(Flat.Items<ScoredJoin>(result));

    public void Offer(ReadOnlySpan<ScoredJoin> joins)
    {
        foreach (var scored in joins)
        {
            var (pose, side, other, _) = scored.Join;
            _best.Offer(_poses.EdgeOf(pose, side), scored);
            _best.Offer(_poses.EdgeOf(other, side.Opposite), scored);
        }
    }
}
