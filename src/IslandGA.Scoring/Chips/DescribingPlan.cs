using System.Collections.Concurrent;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>Has some chips described, block by block. Only the views of the blocks in hand are held.</summary>
/// <param name="viewsOf">Those of each pose of a chip, as <see cref="EdgeDescriber"/> takes them.</param>
internal sealed class DescribingPlan(
    EdgeDescriber describer,
    int[] chips,
    Func<int, ChipViews?[]> viewsOf,
    Action<int, ChipEdges> onDescribed
) : IWorkPlan
{
    private const int ChipsOfBlock = 16;

    private readonly int[][] _blocks = [.. chips.Chunk(ChipsOfBlock)];
    private readonly ConcurrentDictionary<int, Lazy<byte[]>> _prepared = new();

    public ISharedWork Work => describer;

    public int Blocks => _blocks.Length;

    public void Prepare(int block) => Prepared(block);

    public byte[] OrderFor(int block)
    {
        var order = Prepared(block);
        _prepared.TryRemove(block, out _);
        return order;
    }

    public void Take(int block, byte[] result)
    {
        foreach (var (chip, edges) in _blocks[block].Zip(EdgeDescriber.EdgesIn(result)))
        {
            onDescribed(chip, edges);
        }
    }

    private byte[] Prepared(int block)
    {
        var order = new Lazy<byte[]>(() => EdgeDescriber.OrderFor(Array.ConvertAll(_blocks[block], viewsOf.Invoke)));
        return _prepared.GetOrAdd(block, order).Value;
    }
}
