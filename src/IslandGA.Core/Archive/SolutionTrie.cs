using IslandGA.Core.Archive.Keys;
using IslandGA.Core.Archive.Tries;

namespace IslandGA.Core.Archive;

/// <summary>
/// The paper's archive over any kind of trie: it stores keys, collapses what is fully visited, and converts duplicates.
/// </summary>
internal sealed class SolutionTrie(KeySpace space, ITrie trie)
{
    private readonly List<int> _complete = [];

    public ITrie Trie => trie;

    /// <summary>
    /// Flags a key, or a prefix, as complete, and with it each shorter prefix that has no other way left to go on.
    /// </summary>
    public void Store(ReadOnlySpan<int> prefix)
    {
        var choices = prefix.Length <= KeySpace.LongestOnStack ? stackalloc int[prefix.Length] : new int[prefix.Length];
        var cursor = space.NewCursor();
        for (var level = 0; level < prefix.Length; level++)
        {
            choices[level] = cursor.Choices;
            cursor.Advance(prefix[level]);
        }

        var length = prefix.Length;
        while (length > 0 && choices[length - 1] == 1 + CompleteChildren(prefix[..(length - 1)], choices[length - 1]))
        {
            length--;
        }

        trie.MarkComplete(prefix[..length]);
    }

    /// <summary>
    /// A key that is not complete: it leaves the duplicate at a random level from <paramref name="firstLevel"/> on, and
    /// then follows it as closely as it can.
    /// </summary>
    /// <param name="completeLength">The length of the duplicate's complete prefix; more than the first level.</param>
    public int[] Convert(int[] duplicate, int firstLevel, int completeLength, Rng random)
    {
        var rewriter = space.RewriterOf(duplicate);
        var level = firstLevel + random.Next(completeLength - firstLevel);
        var (hasLeft, isInTrie) = (false, true);
        while (!rewriter.Cursor.IsAtEnd)
        {
            var symbol = rewriter.Preferred;
            if (isInTrie && rewriter.Written.Length >= level)
            {
                isInTrie = trie.ListCompleteChildren(rewriter.Written, _complete);
                var mustLeave = _complete.Contains(symbol);
                if (mustLeave || !hasLeft)
                {
                    // A level without another open symbol passes the turn to the next. The last one always has one.
                    if (!mustLeave)
                    {
                        _complete.Add(symbol);
                    }

                    if (rewriter.Cursor.Choices > _complete.Count)
                    {
                        (symbol, hasLeft) = (RandomOpenSymbol(rewriter.Cursor, random), true);
                    }
                }
            }

            rewriter.Write(symbol);
        }

        return rewriter.Written.ToArray();
    }

    private int CompleteChildren(ReadOnlySpan<int> prefix, int choices) =>
        choices > 1 && trie.ListCompleteChildren(prefix, _complete) ? _complete.Count : 0;

    private int RandomOpenSymbol(IKeyCursor cursor, Rng random)
    {
        var skip = random.Next(cursor.Choices - _complete.Count);
        for (var symbol = 0; ; symbol++)
        {
            if (cursor.Allows(symbol) && !_complete.Contains(symbol) && skip-- == 0)
            {
                return symbol;
            }
        }
    }
}
