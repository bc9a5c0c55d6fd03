using IslandGA.Cluster.Messages;
using IslandGA.Core.Sharing;

namespace IslandGA.Cluster.Work;

/// <summary>
/// Which blocks of a plan are with which node. A block whose order is written off goes to the next node that has room.
/// </summary>
internal sealed class BlockBook(IWorkPlan plan)
{
    /// <summary>A node has one order waiting for each that it is working on, so that no core stands idle.</summary>
    private const int OrdersOfCore = 2;

    /// <summary>
    /// The first results are long, as nothing is ruled out yet. So only this many more are out than have come in.
    /// </summary>
    private const int Lead = 4;

    /// <summary>The driver's other cores make the orders of so many blocks ahead.</summary>
    private static readonly int Ahead = 2 * Environment.ProcessorCount;

    private readonly Queue<int> _undone = new(Enumerable.Range(0, plan.Blocks));
    private readonly Dictionary<int, Order> _out = [];

    public int Done { get; private set; }

    public int Blocks => plan.Blocks;

    /// <summary>Null if the node has enough to do, or if nothing is left.</summary>
    /// <param name="number">One that no order has had.</param>
    public byte[]? OrderFor(string node, int cores, int number, int beat)
    {
        var hasRoom = _out.Values.Count(order => order.Node == node) < OrdersOfCore * cores && _out.Count < Done + Lead;
        if (!hasRoom || !_undone.TryDequeue(out var block))
        {
            return null;
        }

        if (block + Ahead < Blocks)
        {
            _ = Task.Run(() => plan.Prepare(block + Ahead));
        }

        _out[number] = new Order(block, node, beat, []);
        return plan.OrderFor(block);
    }

    /// <summary>
    /// Says whether that has completed a block. After a lost part it never does, and the order is written off in time.
    /// </summary>
    public bool Add(BlockPart part)
    {
        if (!_out.TryGetValue(part.Number, out var order) || part.Index != order.Parts.Count)
        {
            return false;
        }

        order.Parts.Add(part.Bytes);
        if (order.Parts.Count < part.Parts)
        {
            return false;
        }

        _out.Remove(part.Number);
        plan.Take(order.Block, Flat.Joined(order.Parts.Select(bytes => (ArraySegment<byte>)bytes)));
        Done++;
        return true;
    }

    /// <summary>Writes off the orders of nodes that are gone, and returns how many those were.</summary>
    public int KeepOnly(IEnumerable<string> nodes) => WriteOff((_, order) => !nodes.Contains(order.Node));

    /// <summary>Writes off what a node should have had when it answered a beat, and did not.</summary>
    public int Compare(string node, JobReady answer) =>
        WriteOff((number, order) => order.Node == node && order.Beat < answer.Beat && !answer.Orders.Contains(number));

    private int WriteOff(Func<int, Order, bool> isLost)
    {
        var lost = _out.Where(entry => isLost(entry.Key, entry.Value)).ToArray();
        foreach (var (number, order) in lost)
        {
            _out.Remove(number);
            _undone.Enqueue(order.Block);
        }

        return lost.Length;
    }

    /// <param name="Beat">The last before it was given.</param>
    private sealed record Order(int Block, string Node, int Beat, List<byte[]> Parts);
}
