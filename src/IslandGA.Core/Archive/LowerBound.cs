using IslandGA.Core.Archive.Keys;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Archive;

/// <summary>
/// The least that a layout with a given prefix can cost. Each shred pays for its own edges, less what it gains by the
/// joins to its left and above it. A shred that is not yet placed is granted the best two such joins that it could
/// have.
/// </summary>
public sealed class LowerBound
{
    private readonly CostTable _table;
    private readonly KeySpace _space;
    private readonly long[] _alone;
    private readonly long[] _least;
    private readonly long _ofEmptyPrefix;

    public LowerBound(Puzzle puzzle)
    {
        (_table, _space) = (puzzle.Table, new KeySpace(puzzle.Format, puzzle.Poses));
        var poses = Enumerable.Range(0, puzzle.Poses.Count).ToArray();
        long BestGain(int pose, Side side) =>
            poses
                .Where(other => puzzle.Poses.ShredOf(other) != puzzle.Poses.ShredOf(pose))
                .Append(Blank)
                .Max(other => _table.Gain(pose, side, other));
        _alone = Array.ConvertAll(poses, pose =>
            Sides.All.ToArray().Sum(side => (long)_table.Join(pose, side, Blank) - _table.Join(Blank, side, Blank))
        );
        _least =
        [
            .. poses
                .Select(pose => _alone[pose] - BestGain(pose, Side.Left) - BestGain(pose, Side.Top))
                .Chunk(puzzle.Poses.Turns)
                .Select(turns => turns.Min()),
        ];
        _ofEmptyPrefix = _table.CostOf(Layout.Empty(puzzle.Format)) + _least.Sum();
    }

    /// <summary>
    /// The length of the key's shortest prefix that cannot lead to less than the cost; null if the key itself costs
    /// less.
    /// </summary>
    internal int? HopelessLength(KeySpace space, ReadOnlySpan<int> key, long cost)
    {
        if (space != _space)
        {
            return null;
        }

        var layout = Layout.Empty(space.Format);
        var cursor = new GridCursor(space);
        var (bound, length) = (_ofEmptyPrefix, 0);
        for (; bound < cost && length < key.Length; cursor.Advance(key[length++]))
        {
            if (key[length] - KeySpace.FirstPose is >= 0 and var pose)
            {
                layout.Cells[cursor.Cell] = pose;
                bound +=
                    _alone[pose]
                    - _least[space.Poses.ShredOf(pose)]
                    - _table.Gain(pose, Side.Left, layout.Beside(cursor.Cell, Side.Left))
                    - _table.Gain(pose, Side.Top, layout.Beside(cursor.Cell, Side.Top));
            }
        }

        return bound < cost ? null : length;
    }
}
