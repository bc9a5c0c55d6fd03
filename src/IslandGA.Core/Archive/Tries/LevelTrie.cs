namespace IslandGA.Core.Archive.Tries;

/// <summary>
/// The paper's tries, which have a node for every level. They differ only in how a node holds its entries.
/// </summary>
internal abstract class LevelTrie : ITrie
{
    // An entry is one of these two flags, or the number of a node.
    protected const int Unexplored = 0;
    protected const int Complete = -1;

    private int _root = Unexplored;

    public abstract long Bytes { get; }

    public int CompleteLength(ReadOnlySpan<int> key) => Descend(key) is (Complete, var length) ? length : -1;

    public void MarkComplete(ReadOnlySpan<int> prefix)
    {
        ref var entry = ref _root;
        foreach (var symbol in prefix)
        {
            entry = ref Reach(ref entry, symbol);
        }

        var dropped = new Stack<int>([entry]);
        entry = Complete;
        while (dropped.TryPop(out var node))
        {
            if (node > Unexplored)
            {
                EntriesOf(node).ToList().ForEach(child => dropped.Push(child.Entry));
                Free(node);
            }
        }
    }

    public bool ListCompleteChildren(ReadOnlySpan<int> prefix, List<int> symbols)
    {
        symbols.Clear();
        var (node, _) = Descend(prefix);
        if (node > Unexplored)
        {
            symbols.AddRange(EntriesOf(node).Where(child => child.Entry == Complete).Select(child => child.Symbol));
        }

        return node > Unexplored;
    }

    public IEnumerable<int[]> CompletePrefixes()
    {
        var path = new List<int>();
        var pending = new Stack<(int Entry, int Length, int Symbol)>([(_root, 0, 0)]);
        while (pending.TryPop(out var next))
        {
            if (next.Length > 0)
            {
                path.RemoveRange(next.Length - 1, path.Count - next.Length + 1);
                path.Add(next.Symbol);
            }

            if (next.Entry == Complete)
            {
                yield return [.. path];
            }

            foreach (var (symbol, entry) in next.Entry > Unexplored ? EntriesOf(next.Entry) : [])
            {
                pending.Push((entry, next.Length + 1, symbol));
            }
        }
    }

    protected abstract int EntryOf(int node, int symbol);

    /// <summary>
    /// The symbol's entry in the node that <paramref name="parent"/> names. Both are made if need be.
    /// </summary>
    protected abstract ref int Reach(ref int parent, int symbol);

    protected abstract IEnumerable<(int Symbol, int Entry)> EntriesOf(int node);

    protected abstract void Free(int node);

    private (int Entry, int Length) Descend(ReadOnlySpan<int> key)
    {
        var (entry, length) = (_root, 0);
        while (entry > Unexplored && length < key.Length)
        {
            entry = EntryOf(entry, key[length++]);
        }

        return (entry, length);
    }
}
