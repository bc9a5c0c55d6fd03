using System.Numerics;

namespace IslandGA.Core.Layouts;

/// <summary>
/// A layout seen as its joins alone, wherever on whichever page they lie and however the page is turned.
/// </summary>
public sealed class Neighbours
{
    private readonly int[] _beside;

    public Neighbours(Layout layout, PoseSet poses)
    {
        _beside = new int[poses.Count * 4];
        Array.Fill(_beside, PoseSet.Blank);
        var (cells, columns, rows) = (layout.Cells, layout.Format.Columns, layout.Format.Rows);
        for (int start = 0, row = 1; start < cells.Length; start += columns, row++)
        {
            var hasBelow = row % rows != 0;
            for (var cell = start; cell < start + columns; cell++)
            {
                Record(cells[cell], Side.Right, cell + 1 < start + columns ? cells[cell + 1] : PoseSet.Blank, poses);
                Record(cells[cell], Side.Bottom, hasBelow ? cells[cell + columns] : PoseSet.Blank, poses);
            }
        }
    }

    /// <param name="joins">Of several on one edge, the last one counts.</param>
    internal Neighbours(IEnumerable<Join> joins, PoseSet poses)
    {
        _beside = new int[poses.Count * 4];
        Array.Fill(_beside, PoseSet.Blank);
        foreach (var join in joins)
        {
            Record(join.Pose, join.Side, join.Other, poses);
        }
    }

    public int this[int pose, Side side] => _beside[(pose * 4) + (int)side];

    /// <summary>The share of edges that have another neighbour in <paramref name="other"/>.</summary>
    public double DistanceTo(Neighbours other)
    {
        var equal = Vector<int>.Zero;
        var edge = 0;
        for (; edge <= _beside.Length - Vector<int>.Count; edge += Vector<int>.Count)
        {
            equal -= Vector.Equals(new Vector<int>(_beside, edge), new Vector<int>(other._beside, edge));
        }

        var shared = Vector.Sum(equal);
        for (; edge < _beside.Length; edge++)
        {
            shared += _beside[edge] == other._beside[edge] ? 1 : 0;
        }

        return 1 - ((double)shared / _beside.Length);
    }

    private void Record(int pose, Side side, int other, PoseSet poses)
    {
        for (var turn = 0; turn < poses.Turns && pose != PoseSet.Blank && other != PoseSet.Blank; turn++)
        {
            var turned = poses.Turned(side, turn);
            _beside[((pose ^ turn) * 4) + (int)turned] = other ^ turn;
            _beside[((other ^ turn) * 4) + (int)turned.Opposite] = pose ^ turn;
        }
    }
}
