using System.Runtime.CompilerServices;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Polishing;

/// <summary>
/// A layout being edited, with a rim of blank around each page so that a swap's delta needs no edge cases.
/// </summary>
internal sealed class Board
{
    private readonly CostTable _table;
    private readonly PoseSet _poses;
    private readonly int[] _squares;
    private readonly int[] _squareOfCell;
    private readonly int[] _squareOfShred;
    private readonly bool[] _isCell;

    public Board(Puzzle puzzle)
    {
        var format = puzzle.Format;
        (_table, _poses, Stride) = (puzzle.Table, puzzle.Poses, format.Columns + 1);
        _squares = new int[((format.Pages * (format.Rows + 1)) + 1) * Stride];
        _isCell = new bool[_squares.Length];
        _squareOfCell = new int[format.Cells];
        _squareOfShred = new int[_poses.Shreds];
        Array.Fill(_squares, Blank);
        for (var cell = 0; cell < format.Cells; cell++)
        {
            var (page, row, column) = format.Locate(cell);
            _squareOfCell[cell] = (((page * (format.Rows + 1)) + row + 1) * Stride) + column;
            _isCell[_squareOfCell[cell]] = true;
        }
    }

    public int Stride { get; }

    public int this[int square] => _squares[square];

    public int SquareOf(int pose) => _squareOfShred[_poses.ShredOf(pose)];

    public bool IsCell(int square) => (uint)square < (uint)_isCell.Length && _isCell[square];

    public int Step(Side side) => side.StepX + (side.StepY * Stride);

    public void Load(Layout layout)
    {
        for (var cell = 0; cell < _squareOfCell.Length; cell++)
        {
            Put(_squareOfCell[cell], layout.Cells[cell]);
        }
    }

    public void Save(Layout layout)
    {
        for (var cell = 0; cell < _squareOfCell.Length; cell++)
        {
            layout.Cells[cell] = _squares[_squareOfCell[cell]];
        }
    }

    /// <summary>Exchanges two squares and turns both, or turns one square in place. Doing it twice undoes it.</summary>
    public void Swap(int one, int other, int turn)
    {
        var (first, second) = (_squares[one], _squares[other]);
        Put(one, Turned(second, turn));
        Put(other, Turned(first, turn));
    }

    /// <summary>Swaps, and returns the exact change in cost.</summary>
    public long SwapWithDelta(int one, int other, int turn)
    {
        var (first, second) = (_squares[one], _squares[other]);
        return Replace(one, Turned(second, turn)) + Replace(other, Turned(first, turn));
    }

    public long DeltaOfPutting(int square, int pose) => CostAt(square, pose) - CostAt(square, _squares[square]);

    public void Put(int square, int pose)
    {
        _squares[square] = pose;
        if (pose != Blank)
        {
            _squareOfShred[_poses.ShredOf(pose)] = square;
        }
    }

    public void ListEmpty(List<int> squares)
    {
        squares.Clear();
        foreach (var square in _squareOfCell)
        {
            if (_squares[square] == Blank)
            {
                squares.Add(square);
            }
        }
    }

    private long Replace(int square, int pose)
    {
        var delta = DeltaOfPutting(square, pose);
        Put(square, pose);
        return delta;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostAt(int square, int pose) =>
        (long)_table.Across[_squares[square - 1], pose]
        + _table.Across[pose, _squares[square + 1]]
        + _table.Down[_squares[square - Stride], pose]
        + _table.Down[pose, _squares[square + Stride]];
}
