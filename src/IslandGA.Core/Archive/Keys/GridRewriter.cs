using IslandGA.Core.Layouts;
using static IslandGA.Core.Archive.KeySpace;

namespace IslandGA.Core.Archive.Keys;

/// <summary>
/// Respells the key of a grid. A shred that has to give way takes the place of the one that came instead.
/// </summary>
internal sealed class GridRewriter(KeySpace space, Layout layout) : IKeyRewriter
{
    private readonly int[] _cells = layout.Cells;
    private readonly int[] _key = new int[space.MaxLength];
    private readonly GridCursor _cursor = new(space);
    private int _length;

    public IKeyCursor Cursor => _cursor;

    public ReadOnlySpan<int> Written => _key.AsSpan(0, _length);

    /// <summary>
    /// The allowed symbol that leaves the layout as it is, or else the one that pulls the next shred forward.
    /// </summary>
    public int Preferred
    {
        get
        {
            var next = _cursor.Cell;
            while (_cells[next] == PoseSet.Blank)
            {
                next++;
            }

            var shred = _cells[next] + FirstPose;
            var symbol = next switch
            {
                _ when next >= _cursor.PageEnd => PageBreak,
                _ when next >= _cursor.RowEnd => LineBreak,
                _ when next > _cursor.Cell => Blank,
                _ => shred,
            };
            return _cursor.Allows(symbol) ? symbol : shred;
        }
    }

    public void Write(int symbol)
    {
        var from = _cursor.Cell;
        _cursor.Advance(symbol);
        _key[_length++] = symbol;
        if (symbol >= FirstPose)
        {
            Fetch(symbol - FirstPose, from);
            return;
        }

        // Shreds in the cells that were skipped take the first free cells further on.
        for (var cell = from; cell < _cursor.Cell; cell++)
        {
            if (_cells[cell] != PoseSet.Blank)
            {
                _cells[Array.IndexOf(_cells, PoseSet.Blank, _cursor.Cell)] = _cells[cell];
            }
        }
    }

    private void Fetch(int pose, int cell)
    {
        var source = cell;
        while (space.Poses.ShredOf(_cells[source]) != space.Poses.ShredOf(pose))
        {
            source++;
        }

        _cells[source] = _cells[cell];
        _cells[cell] = pose;
    }
}
