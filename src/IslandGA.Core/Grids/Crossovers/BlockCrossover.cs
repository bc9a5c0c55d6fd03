using IslandGA.Core.Evolution;
using IslandGA.Core.Grids.Polishing;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Crossovers;

/// <summary>
/// The paper's crossover: one parent gives the cells before a random line, the other those after it. Of the two
/// children that a line gives, the cheaper one is kept.
/// </summary>
/// <param name="axis">
/// The axis that the line cuts: down for the horizontal block crossover, across for the vertical one.
/// </param>
internal sealed class BlockCrossover(Puzzle puzzle, Axis axis) : ICrossover
{
    private readonly Board _board = new(puzzle);
    private readonly bool[] _isPlaced = new bool[puzzle.Poses.Shreds];
    private readonly int[] _missing = new int[puzzle.Poses.Shreds];
    private readonly List<int> _emptySquares = [];
    private Layout _spare = Layout.Empty(puzzle.Format);

    public Layout Cross(Individual mother, Individual father, Rng random)
    {
        var (columns, rows, pages) = puzzle.Format;
        var line = 1 + random.Next((axis == Axis.Down ? rows * pages : columns) - 1);
        var child = Layout.Empty(puzzle.Format);
        Combine(mother.Layout, father.Layout, line, child, random);
        Combine(father.Layout, mother.Layout, line, _spare, random);
        if (puzzle.Table.CostOf(_spare) < puzzle.Table.CostOf(child))
        {
            (child, _spare) = (_spare, child);
        }

        return child;
    }

    private void Combine(Layout first, Layout second, int line, Layout child, Rng random)
    {
        // Each stretch of cells starts with the first parent's block.
        var stretch = axis == Axis.Down ? child.Cells.Length : puzzle.Format.Columns;
        var split = axis == Axis.Down ? line * puzzle.Format.Columns : line;
        Array.Clear(_isPlaced);
        for (var start = 0; start < child.Cells.Length; start += stretch)
        {
            Inherit(first.Cells.AsSpan(start, split), child.Cells.AsSpan(start));
        }

        for (var start = 0; start < child.Cells.Length; start += stretch)
        {
            Inherit(second.Cells.AsSpan(start + split, stretch - split), child.Cells.AsSpan(start + split));
        }

        Repair(child, random);
    }

    private void Inherit(ReadOnlySpan<int> from, Span<int> to)
    {
        for (var cell = 0; cell < from.Length; cell++)
        {
            to[cell] = from[cell] == Blank || _isPlaced[puzzle.Poses.ShredOf(from[cell])] ? Blank : from[cell];
            if (to[cell] != Blank)
            {
                _isPlaced[puzzle.Poses.ShredOf(to[cell])] = true;
            }
        }
    }

    /// <summary>Puts each missing shred, in random order, into the empty cell where it adds least.</summary>
    private void Repair(Layout child, Rng random)
    {
        var count = 0;
        for (var shred = 0; shred < _isPlaced.Length; shred++)
        {
            _missing[count] = shred;
            count += _isPlaced[shred] ? 0 : 1;
        }

        random.Shuffle(_missing.AsSpan(0, count));
        _board.Load(child);
        _board.ListEmpty(_emptySquares);
        foreach (var shred in _missing.AsSpan(0, count))
        {
            var best = (Index: 0, Pose: Blank, Delta: long.MaxValue);
            for (var index = 0; index < _emptySquares.Count; index++)
            {
                for (var pose = puzzle.Poses.PoseOf(shred); pose < puzzle.Poses.PoseOf(shred + 1); pose++)
                {
                    var delta = _board.DeltaOfPutting(_emptySquares[index], pose);
                    best = delta < best.Delta ? (index, pose, delta) : best;
                }
            }

            _board.Put(_emptySquares[best.Index], best.Pose);
            _emptySquares.RemoveAt(best.Index);
        }

        _board.Save(child);
    }
}
