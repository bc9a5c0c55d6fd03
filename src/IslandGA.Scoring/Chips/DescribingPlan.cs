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

    /// <summary>The orders that have not been handed out yet. Each is made when it is first asked for.</summary>
    private readonly Lazy<byte[]>?[] _orders =
    [
        .. chips.Chunk(ChipsOfBlock).Select(block => new Lazy<byte[]>(() => OrderOf(block, viewsOf))),
    ];

    public ISharedWork Work => describer;

    public int Blocks => _blocks.Length;

    public void Prepare(int block) => _ = _orders[block]?.Value;

    public byte[] OrderFor(int block) =>
        Interlocked.Exchange(ref _orders[block], null)?.Value ?? OrderOf(_blocks[block], viewsOf);

    public void Take(int block, byte[] result)
    {
        foreach (var (chip, edges) in _blocks[block].Zip(EdgeDescriber.EdgesIn(result)))
        {
            onDescribed(chip, edges);
        }
    }

    private static byte[] OrderOf(int[] block, Func<int, ChipViews?[]> viewsOf) =>
        EdgeDescriber.OrderFor([.. block.Select(viewsOf)]);
}
