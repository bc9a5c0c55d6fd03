using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

/// <summary>
/// Changes a layout until it breaks no pin. Pinned fragments are laid first, each as near as it can be to where it is, and the
/// other shreds then fill the rest. A search that starts from the result never ends with a broken pin.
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

    /// <summary>Null if no way was found to lay all pinned fragments on the pages. The pins must be free of conflict.</summary>
    public static Layout? Honour(Layout layout, IReadOnlyList<Pin> pins, PoseSet poses)
    {
        var setter = new PinSetter(layout, pins, poses);
        return setter.Lay([.. new PinnedFragments(pins, poses, layout.Format).All]) ? setter.WithTheRest() : null;
    }

    private bool Lay((int Pose, int X, int Y)[][] fragments)
    {
        var laid = new Stack<IEnumerator<(int Cell, int Pose)[]>>();
        for (var retreats = 0; laid.Count < fragments.Length; )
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
        var format = _old.Format;
        (int Page, int Row, int Column, int Turn) Origin((int Pose, int X, int Y) member, int cell, int turn) =>
            format.Locate(cell) is var (page, row, column)
                ? (page, row - (_poses.SignY(turn) * member.Y), column - (_poses.SignX(turn) * member.X), turn)
                : default;
        var staying = fragment.CountBy(member =>
            _oldCells[_poses.ShredOf(member.Pose)] is var cell
                ? Origin(member, cell, _old.Cells[cell] ^ member.Pose)
                : default
        );
        var anywhere = Enumerable
            .Range(0, format.Cells * _poses.Turns)
            .Select(spot => Origin(fragment[0], spot / _poses.Turns, spot % _poses.Turns));
        return from origin in staying.OrderByDescending(spot => spot.Value).Select(spot => spot.Key).Union(anywhere)
            let members = fragment.Select(member =>
                (
                    Row: origin.Row + (_poses.SignY(origin.Turn) * member.Y),
                    Column: origin.Column + (_poses.SignX(origin.Turn) * member.X),
                    Pose: member.Pose ^ origin.Turn
                )
            )
            where
                members.All(member =>
                    (uint)member.Row < format.Rows
                    && (uint)member.Column < format.Columns
                    && Admits(format.CellAt(origin.Page, member.Row, member.Column), member.Pose)
                )
            select members
                .Select(member => (format.CellAt(origin.Page, member.Row, member.Column), member.Pose))
                .ToArray();
    }

    private bool Admits(int cell, int pose) =>
        _new.Cells[cell] == PoseSet.Blank
        && !Sides
            .Forward.ToArray()
            .Any(side =>
                _forbidden.Contains((pose, side, _new.Beside(cell, side)))
                || _forbidden.Contains((_new.Beside(cell, side.Opposite), side, pose))
            );

    private Layout WithTheRest()
    {
        var pinned = _new.Cells.Where(pose => pose != PoseSet.Blank).Select(_poses.ShredOf).ToHashSet();
        var free = 0;
        foreach (
            var cell in _oldCells
                .Where((_, shred) => !pinned.Contains(shred))
                .OrderBy(cell => _new.Cells[cell] != PoseSet.Blank)
        )
        {
            _new.Cells[
                _new.Cells[cell] == PoseSet.Blank ? cell : free = Array.IndexOf(_new.Cells, PoseSet.Blank, free)
            ] = _old.Cells[cell];
        }

        return _new;
    }
}
