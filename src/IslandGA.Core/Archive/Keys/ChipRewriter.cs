namespace IslandGA.Core.Archive.Keys;

/// <summary>
/// Respells the key of chips. A chip that has to give way takes the place of the one that came instead.
/// </summary>
internal sealed class ChipRewriter(KeySpace space, int[] key) : IKeyRewriter
{
    private readonly int[] _key = [.. key];
    private readonly ChipCursor _cursor = new(space);
    private int _length;

    public IKeyCursor Cursor => _cursor;

    public ReadOnlySpan<int> Written => _key.AsSpan(0, _length);

    public int Preferred => _key[_length];

    public void Write(int symbol)
    {
        if (!_cursor.ExpectsMove)
        {
            var source = _length;
            while (_cursor.ChipOf(_key[source]) != _cursor.ChipOf(symbol))
            {
                source += 2;
            }

            _key[source] = _key[_length];
        }

        _key[_length++] = symbol;
        _cursor.Advance(symbol);
    }
}
