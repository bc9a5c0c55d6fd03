using IslandGA.Core.Layouts;

namespace IslandGA.Core.Archive.Tries;

/// <summary>
/// A path-compressed trie: a run of symbols without a branch is one node, whose label is packed into bytes.
/// </summary>
internal sealed class CompactTrie : ITrie
{
    private const int None = 0;
    private const int Complete = -1;
    private const int LabelChunkBytes = 1 << 15;

    private readonly Pool<Node> _nodes = new();
    private readonly List<byte[]> _labels =
    [
        [],
    ];
    private readonly int _root;
    private readonly int _width;
    private int _labelEnd;
    private long _labelBytes;

    public CompactTrie(KeySpace space)
    {
        _width = space.Width;
        _root = _nodes.Allocate();
    }

    public long Bytes => _nodes.Bytes + _labelBytes;

    public int CompleteLength(ReadOnlySpan<int> key)
    {
        var (node, start, matched) = Descend(key);
        return _nodes[node].Child == Complete && matched == _nodes[node].Length ? start + matched : -1;
    }

    public void MarkComplete(ReadOnlySpan<int> prefix)
    {
        var (node, start, matched) = Descend(prefix);
        if (start + matched == prefix.Length)
        {
            FreeBelow(node);
            (_nodes[node].Length, _nodes[node].Child) = (matched, Complete);
            return;
        }

        if (matched < _nodes[node].Length)
        {
            var tail = _nodes.Allocate();
            ref var head = ref _nodes[node];
            _nodes[tail] = head with
            {
                Offset = head.Offset + (matched * _width),
                Length = head.Length - matched,
                Sibling = None,
            };
            (head.Length, head.Child) = (matched, tail);
        }

        var leaf = _nodes.Allocate();
        _nodes[leaf] = Labelled(prefix[(start + matched)..]) with { Child = Complete, Sibling = _nodes[node].Child };
        _nodes[node].Child = leaf;
    }

    public bool ListCompleteChildren(ReadOnlySpan<int> prefix, List<int> symbols)
    {
        symbols.Clear();
        var (node, start, matched) = Descend(prefix);
        if (start + matched < prefix.Length)
        {
            return false;
        }

        if (matched < _nodes[node].Length)
        {
            AddIfComplete(_nodes[node], matched, symbols);
            return true;
        }

        for (var child = _nodes[node].Child; child > None; child = _nodes[child].Sibling)
        {
            AddIfComplete(_nodes[child], 0, symbols);
        }

        return true;
    }

    public IEnumerable<int[]> CompletePrefixes()
    {
        var pending = new Stack<(int Node, int[] Above)>([(_root, [])]);
        while (pending.TryPop(out var next))
        {
            int[] prefix = [.. next.Above, .. Packing.Unpack(LabelOf(_nodes[next.Node]), _width)];
            if (_nodes[next.Node].Child == Complete)
            {
                yield return prefix;
            }

            for (var child = _nodes[next.Node].Child; child > None; child = _nodes[child].Sibling)
            {
                pending.Push((child, prefix));
            }
        }
    }

    private void AddIfComplete(in Node node, int position, List<int> symbols)
    {
        if (node.Child == Complete && position == node.Length - 1)
        {
            symbols.Add(Packing.Read(LabelOf(node)[(position * _width)..], _width));
        }
    }

    /// <summary>
    /// The last node that the key reaches, the level where its label starts, and how much of the label matches.
    /// </summary>
    private (int Node, int Start, int Matched) Descend(ReadOnlySpan<int> key)
    {
        var bytes =
            key.Length <= KeySpace.LongestOnStack
                ? stackalloc byte[key.Length * _width]
                : new byte[key.Length * _width];
        Packing.Pack(key, _width, bytes);
        var (node, start) = (_root, 0);
        while (true)
        {
            var matched = LabelOf(_nodes[node]).CommonPrefixLength(bytes[(start * _width)..]) / _width;
            var child = matched < _nodes[node].Length || start + matched == key.Length ? None : _nodes[node].Child;
            while (child > None && Packing.Read(LabelOf(_nodes[child]), _width) != key[start + matched])
            {
                child = _nodes[child].Sibling;
            }

            if (child <= None)
            {
                return (node, start, matched);
            }

            (node, start) = (child, start + matched);
        }
    }

    private ReadOnlySpan<byte> LabelOf(in Node node) => _labels[node.Chunk].AsSpan(node.Offset, node.Length * _width);

    private Node Labelled(ReadOnlySpan<int> symbols)
    {
        var bytes = symbols.Length * _width;
        if (_labelEnd + bytes > _labels[^1].Length)
        {
            _labels.Add(new byte[Math.Max(bytes, Math.Min(_labelBytes, LabelChunkBytes))]);
            (_labelEnd, _labelBytes) = (0, _labelBytes + _labels[^1].Length);
        }

        Packing.Pack(symbols, _width, _labels[^1].AsSpan(_labelEnd));
        _labelEnd += bytes;
        return new Node
        {
            Chunk = _labels.Count - 1,
            Offset = _labelEnd - bytes,
            Length = symbols.Length,
        };
    }

    private void FreeBelow(int node)
    {
        var pending = new Stack<int>([node]);
        while (pending.TryPop(out var parent))
        {
            for (var child = _nodes[parent].Child; child > None; child = _nodes[child].Sibling)
            {
                pending.Push(child);
                _nodes.Free(child);
            }
        }
    }

    private struct Node
    {
        public int Chunk;
        public int Offset;
        public int Length;
        public int Child;
        public int Sibling;
    }
}
