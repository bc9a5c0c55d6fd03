using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

/// <summary>
/// Changes a layout until it breaks no pin. Pinned fragments are laid first, each as near as it can be to where it is,
/// and the other shreds then fill the rest. A search that starts from the result never ends with a broken pin.
/// </summary>
public sealed class PinSetter
{
    /// <summary>Packing fragments is hard in general. Real corrections need next to no going back.</summary>
    private const int MostRetreats = 20_000;

    private readonly Layout _old;
    private readonly Layout _new;
    private readonly PoseSet _poses;
    private readonly int[] _oldCells;
    private readonly HashSet<(int First, Side Side, int Second)> _forbidden;

    private PinSetter(Layout layout, IReadOnlyList<Pin> pins, PoseSet poses)
    {
        (_old, _new, _poses, _oldCells) = (layout, Layout.Empty(layout.Format), poses, new int[poses.Shreds]);
        _forbidden = [.. pins.Where(pin => !pin.Keep).SelectMany(pin => pin.Spellings(poses))];
        foreach (var (cell, pose) in layout.Cells.Index().Where(cell => cell.Item != PoseSet.Blank))
        {
            _oldCells[poses.ShredOf(pose)] = cell;
        }
    }

    /// <summary>
    /// Null if no way was found to lay all pinned fragments on the pages. The pins must be free of conflict.
    /// </summary>
    public static Layout? Honour(Layout layout, IReadOnlyList<Pin> pins, PoseSet poses)
    {
        var setter = new PinSetter(layout, pins, poses);
        return setter.Lay([.. new PinnedFragments(pins, poses, layout.Format).All]) ? setter.WithTheRest() : null;
    }

    private bool Lay((int Pose, int X, int Y)[][] fragments)
    {
        var laid = new Stack<IEnumerator<(int Cell, int Pose)[]>>();
        var retreats = 0;
        while (laid.Count < fragments.Length)
        {
            var spots = SpotsFor(fragments[laid.Count]).GetEnumerator();
            while (!spots.MoveNext())
            {
                if (++retreats > MostRetreats || !laid.TryPop(out spots))
                {
                    return false;
                }

                Array.ForEach(spots.Current, member => _new.Cells[member.Cell] = PoseSet.Blank);
            }

            Array.ForEach(spots.Current, member => _new.Cells[member.Cell] = member.Pose);
            laid.Push(spots);
        }

        return true;
    }

    /// <summary>First the spots that leave most of the fragment's shreds where they are, then all others.</summary>
    private IEnumerable<(int Cell, int Pose)[]> SpotsFor((int Pose, int X, int Y)[] fragment)
    {
        Origin Present((int Pose, int X, int Y) member)
        {
            var cell = _oldCells[_poses.ShredOf(member.Pose)];
            return OriginWith(member, cell, turn: _old.Cells[cell] ^ member.Pose);
        }

        var staying = fragment.CountBy(Present).OrderByDescending(spot => spot.Value).Select(spot => spot.Key);
        var anywhere =
            from cell in Enumerable.Range(0, _old.Format.Cells)
            from turn in Enumerable.Range(0, _poses.Turns)
            select OriginWith(fragment[0], cell, turn);
        return staying.Union(anywhere).Select(origin => LaidAt(origin, fragment)).OfType<(int, int)[]>();
    }

    /// <summary>Where a fragment lies if one of its members lies in a cell.</summary>
    private Origin OriginWith((int Pose, int X, int Y) member, int cell, int turn)
    {
        var (page, row, column) = _old.Format.Locate(cell);
        return new Origin(page, row - (_poses.SignY(turn) * member.Y), column - (_poses.SignX(turn) * member.X), turn);
    }

    /// <summary>Null if a member would lie off the page, or where it is not admitted.</summary>
    private (int Cell, int Pose)[]? LaidAt(Origin origin, (int Pose, int X, int Y)[] fragment)
    {
        var format = _old.Format;
        var laid = new List<(int Cell, int Pose)>();
        foreach (var (pose, x, y) in fragment)
        {
            var row = origin.Row + (_poses.SignY(origin.Turn) * y);
            var column = origin.Column + (_poses.SignX(origin.Turn) * x);
            var isOnPage = row >= 0 && row < format.Rows && column >= 0 && column < format.Columns;
            var cell = format.CellAt(origin.Page, row, column);
            if (!isOnPage || !Admits(cell, pose ^ origin.Turn))
            {
                return null;
            }

            laid.Add((cell, pose ^ origin.Turn));
        }

        return [.. laid];
    }

    private bool Admits(int cell, int pose)
    {
        bool IsForbiddenAlong(Side side) =>
            _forbidden.Contains((pose, side, _new.Beside(cell, side)))
            || _forbidden.Contains((_new.Beside(cell, side.Opposite), side, pose));
        return IsFree(cell) && !IsForbiddenAlong(Side.Right) && !IsForbiddenAlong(Side.Bottom);
    }

    private bool IsFree(int cell) => _new.Cells[cell] == PoseSet.Blank;

    /// <summary>Shreds that can stay where they are come first, so that no other takes their cells.</summary>
    private Layout WithTheRest()
    {
        var pinned = _new.Placed.Select(_poses.ShredOf).ToHashSet();
        var rest = _oldCells.Where((_, shred) => !pinned.Contains(shred)).OrderByDescending(IsFree).ToArray();
        var free = 0;
        foreach (var cell in rest)
        {
            free = Array.IndexOf(_new.Cells, PoseSet.Blank, free);
            var target = IsFree(cell) ? cell : free;
            _new.Cells[target] = _old.Cells[cell];
        }

        return _new;
    }

    private readonly record struct Origin(int Page, int Row, int Column, int Turn);
}
