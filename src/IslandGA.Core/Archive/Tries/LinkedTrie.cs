namespace IslandGA.Core.Archive.Tries;

/// <summary>
/// The paper's linked trie: a node is a list of the entries that are not unexplored, named by its first link.
/// </summary>
internal sealed class LinkedTrie : LevelTrie
{
    private const int End = 0;

    private readonly Pool<(int Symbol, int Entry, int Next)> _links = new();

    public override long Bytes => _links.Bytes;

    protected override int EntryOf(int node, int symbol) =>
        Find(node, symbol) is not End and var link ? _links[link].Entry : Unexplored;

    protected override ref int Reach(ref int parent, int symbol)
    {
        var link = Find(parent, symbol);
        if (link == End)
        {
            link = _links.Allocate();
            _links[link] = (symbol, Unexplored, parent);
            parent = link;
        }

        return ref _links[link].Entry;
    }

    protected override IEnumerable<(int Symbol, int Entry)> EntriesOf(int node)
    {
        for (var link = node; link != End; link = _links[link].Next)
        {
            yield return (_links[link].Symbol, _links[link].Entry);
        }
    }

    protected override void Free(int node)
    {
        for (var link = node; link != End; link = _links[link].Next)
        {
            _links.Free(link);
        }
    }

    private int Find(int link, int symbol)
    {
        while (link != End && _links[link].Symbol != symbol)
        {
            link = _links[link].Next;
        }

        return link;
    }
}
