using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>Has all right edges of a table looked up among its left ones, block by block.</summary>
internal sealed class LookupPlan : IWorkPlan
{
    /// <summary>About 70 edges, whose windows are enough to ask each list many times at once.</summary>
    private const int NumbersOfBlock = 350_000;

    private readonly LongEdge[][] _blocks;
    private readonly ScoredJoin[][] _found;

    private LookupPlan(ChipTable table)
    {
        LongEdge[] EdgesOn(Side side) =>
            Array.ConvertAll(table.PosesWith(side), pose => LongEdge.Of(table, pose, side));

        var (rights, lefts) = (EdgesOn(Side.Right), EdgesOn(Side.Left));
        var sketcher = Sketcher.FittedTo(rights, lefts, table.Channels);
        Work = new EdgeLookup(sketcher, [.. lefts.AsParallel().AsOrdered().Select(sketcher.Of)]);
        _blocks = [.. rights.Chunk(Math.Max(1, NumbersOfBlock / rights.Max(right => right.Numbers.Length)))];
        _found = new ScoredJoin[_blocks.Length][];
    }

    public ISharedWork Work { get; }

    public int Blocks => _blocks.Length;

    /// <summary>
    /// Most of the good joins along the long edges, and none of the ends, which tell too little among so many.
    /// </summary>
    public static Join[] JoinsIn(ChipTable table, IWorkforce workforce, CancellationToken interrupt)
    {
        var plan = new LookupPlan(table);
        workforce.Do(plan, interrupt);
        var joins = plan._found.SelectMany(block => block).Select(scored => table.Usual(scored.Join));
        return [.. joins.Where(join => table.Poses.ShredOf(join.Pose) != table.Poses.ShredOf(join.Other))];
    }

    public byte[] OrderFor(int block) => EdgeLookup.OrderFor(_blocks[block]);

    public void Take(int block, byte[] result) => _found[block] = Flat.Items<ScoredJoin>(result).ToArray();
}
