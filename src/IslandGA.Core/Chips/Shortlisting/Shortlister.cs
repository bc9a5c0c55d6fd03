using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Shortlisting;

/// <summary>
/// Has all pairs of a table's edges scored at every offset, block by block, and keeps each edge's best joins.
/// </summary>
internal sealed class Shortlister : IWorkPlan
{
    /// <summary>
    /// The spectra of a block's second edges stay in the processor's cache while the first ones pass by.
    /// </summary>
    private const int SecondsOfBlock = 8 * Correlator.Panel;

    private const int FirstsOfBlock = 128 * Correlator.Group;

    private readonly (Side Side, int[] Firsts, int[] Seconds)[] _blocks;
    private readonly Shortlist _best;

    /// <param name="table">Its empty edges take no part.</param>
    /// <param name="depth">So many times the usual number of joins are kept, if it is given.</param>
    public Shortlister(ChipTable table, int? depth = null)
    {
        _best = depth is { } times ? new Shortlist(table.Poses, times) : new Shortlist(table.Poses);
        Work = new ChipPairs(table, _best.Depth);
        int[] PosesWith(Side side, int width) =>
            Array.FindAll(table.PosesWith(side), pose => table.Sizes.WholeOf(pose).Width == width);
        var blocks =
            from width in table.Sizes.Shredders.Select(whole => whole.Width).Distinct()
            from side in Sides.Forward.ToArray()
            let groups = PosesWith(side, width).Chunk(FirstsOfBlock).ToArray()
            from seconds in PosesWith(side.Opposite, width).Chunk(SecondsOfBlock)
            from firsts in groups
            select (side, firsts, seconds);
        _blocks = [.. blocks];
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
        Entrant Enter(int pose, Side side) => new(pose, side, _best.BarOf(pose, side));

        var (side, firsts, seconds) = _blocks[block];
        return Flat.Bytes<Entrant>([
            .. firsts.Select(pose => Enter(pose, side)),
            .. seconds.Select(pose => Enter(pose, side.Opposite)),
        ]);
    }

    public void Take(int block, byte[] result) => _best.Offer(Flat.Items<ScoredJoin>(result));
}
