using System.Runtime.CompilerServices;
using static IslandGA.Core.Archive.KeySpace;

namespace IslandGA.Core.Archive.Keys;

/// <summary>Follows the key of a grid. The symbols that it does not allow are the paper's invalid flags.</summary>
internal sealed class GridCursor(KeySpace space) : IKeyCursor
{
    private readonly bool[] _isUsed = new bool[space.Poses.Shreds];
    private readonly int _columns = space.Format.Columns;
    private readonly int _cells = space.Format.Cells;
    private int _shredsLeft = space.Poses.Shreds;
    private int _previous = PageBreak;

    /// <summary>The cell that the next symbol fills. After a full row, the first cell of the next.</summary>
    public int Cell { get; private set; }

    /// <summary>The first cell after the current row.</summary>
    public int RowEnd { get; private set; } = space.Format.Columns;

    /// <summary>The first cell after the current page.</summary>
    public int PageEnd { get; private set; } = space.Format.CellsPerPage;

    public bool IsAtEnd => _shredsLeft == 0;

    public int Choices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (Cell < RowEnd ? _shredsLeft * space.Poses.Turns : 0)
            + (Allows(Blank) ? 1 : 0)
            + (Allows(LineBreak) ? 1 : 0)
            + (Allows(PageBreak) ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int symbol) =>
        !IsAtEnd
        && symbol switch
        {
            Blank => Cell + 1 < RowEnd && RestFitsFrom(Cell + 1),
            LineBreak => _previous != Blank && RowEnd < PageEnd && RestFitsFrom(RowEnd),
            PageBreak => _previous >= FirstPose && RestFitsFrom(PageEnd),
            _ => Cell < RowEnd && symbol >= FirstPose && IsUnused(space.Poses.ShredOf(symbol - FirstPose)),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int symbol)
    {
        if (symbol >= FirstPose)
        {
            _isUsed[space.Poses.ShredOf(symbol - FirstPose)] = true;
            _shredsLeft--;
        }

        _previous = symbol;
        Cell = symbol switch
        {
            LineBreak => RowEnd,
            PageBreak => PageEnd,
            _ => Cell + 1,
        };
        RowEnd = symbol is LineBreak or PageBreak ? Cell + _columns : RowEnd;
        PageEnd += symbol == PageBreak ? space.Format.CellsPerPage : 0;
    }

    private bool IsUnused(int shred) => (uint)shred < (uint)_isUsed.Length && !_isUsed[shred];

    private bool RestFitsFrom(int cell) => _shredsLeft <= _cells - cell;
}
