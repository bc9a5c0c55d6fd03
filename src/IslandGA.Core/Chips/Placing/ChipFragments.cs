using System.Runtime.InteropServices;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Placing;

/// <summary>Where a guest fragment would lie in a host's coordinates: turned, then moved.</summary>
internal readonly record struct ChipMove(int Host, int Guest, int Turn, int Column, int Y);

/// <summary>
/// Chips joined into rigid fragments, each with coordinates of its own. A fragment is named after one of its chips.
/// </summary>
internal sealed class ChipFragments(ChipSizes sizes)
{
    public const int None = -1;

    /// <summary>An edge is booked in this many stretches, a bit for each.</summary>
    private const int Stretches = 32;

    private readonly PoseSet _poses = sizes.Poses;
    private readonly Member[] _members = new Member[sizes.Poses.Shreds];
    private readonly int[] _sizes = new int[sizes.Poses.Shreds];
    private readonly uint[] _taken = new uint[sizes.Poses.Shreds * 4];
    private readonly Dictionary<long, int> _columns = [];

    public ref readonly Member this[int chip] => ref _members[chip];

    public int SizeOf(int fragment) => _sizes[fragment];

    public int FragmentOf(int pose) => _members[_poses.ShredOf(pose)].Fragment;

    /// <summary>
    /// One chip of a column, from which <see cref="Member.NextInColumn"/> leads to the others in no order.
    /// </summary>
    public int AnyIn(int fragment, int column) => _columns.GetValueOrDefault(KeyOf(fragment, column), None);

    public void Clear()
    {
        _columns.Clear();
        Array.Clear(_sizes);
        Array.Fill(_members, new Member { Fragment = None });
    }

    /// <summary>Makes each chip a fragment of its own.</summary>
    public void Scatter()
    {
        Clear();
        AddSingles(first: 0);
    }

    /// <summary>
    /// Takes a layout apart into the fragments that some of its contacts hold together. Any later chips are single.
    /// </summary>
    public void Keep(Layout layout, IEnumerable<Contact> contacts)
    {
        var groups = new DisjointSets(layout.Cells.Length);
        foreach (var contact in contacts)
        {
            groups.Unite(contact.Cell, contact.OtherCell);
        }

        Clear();
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            var fragment = _poses.ShredOf(layout.Cells[groups.LowestWith(cell)]);
            Add(fragment, layout.Cells[cell], layout.Sites[cell].Column, layout.Sites[cell].Y);
        }

        AddSingles(first: layout.Cells.Length);
    }

    /// <summary>Lays some whole fragments out anew, and leaves the others as they are.</summary>
    public void Replace(Layout fragments)
    {
        foreach (var chip in fragments.Cells.Select(_poses.ShredOf))
        {
            _columns.Remove(KeyOf(_members[chip].Fragment, _members[chip].Column));
            _sizes[chip] = 0;
        }

        for (int cell = 0, first = 0; cell < fragments.Cells.Length; cell++)
        {
            var site = fragments.Sites[cell];
            first = site.Fragment == fragments.Sites[first].Fragment ? first : cell;
            Add(_poses.ShredOf(fragments.Cells[first]), fragments.Cells[cell], site.Column, site.Y);
        }
    }

    /// <summary>
    /// Whether the two chips lie in different fragments, and neither has a neighbour yet where the other would go.
    /// </summary>
    public bool IsOpen(Join join) =>
        FragmentOf(join.Pose) != FragmentOf(join.Other) && IsOpenForOther(join) && IsOpenForOther(join.Reversed);

    public bool IsCovered(int pose, Side side) => _taken[_poses.EdgeOf(pose, side)] == uint.MaxValue;

    /// <summary>Whether a long edge has a neighbour at one of its rows, as they are counted in the pose.</summary>
    public bool IsTaken(int pose, Side side, int row, int rows)
    {
        var stretch = (_poses.IsUpsideDown(pose) ? rows - 1 - row : row) * Stretches / rows;
        return (_taken[_poses.EdgeOf(pose, side)] & (1u << stretch)) != 0;
    }

    /// <summary>How the smaller of two fragments must move for a join to come about.</summary>
    public ChipMove MoveFor(Join join)
    {
        join = SizeOf(FragmentOf(join.Pose)) < SizeOf(FragmentOf(join.Other)) ? join.Reversed : join;
        ref var host = ref _members[_poses.ShredOf(join.Pose)];
        ref var guest = ref _members[_poses.ShredOf(join.Other)];
        join = join.Turned(join.Pose ^ host.Pose, _poses);
        var turn = join.Other ^ guest.Pose;

        return new ChipMove(
            host.Fragment,
            guest.Fragment,
            turn,
            host.Column + join.Side.StepX - (_poses.SignX(turn) * guest.Column),
            host.Y + sizes.DropOf(join) - (_poses.SignY(turn) * guest.Y)
        );
    }

    /// <summary>Whether a join's chips lie in one fragment as it has them, give or take some steps.</summary>
    public bool Have(Join join, int tolerance) =>
        MoveFor(join) is { Turn: 0, Column: 0 } move && move.Host == move.Guest && Math.Abs(move.Y) <= tolerance;

    /// <summary>
    /// Makes a join that is known to be true, though only roughly placed. False if its chips lie otherwise already, or
    /// if their fragments would overlap by more than that roughness explains.
    /// </summary>
    public bool Settle(Join join)
    {
        var move = MoveFor(join);
        if (move.Host == move.Guest || Collides(move, sizes.ToleranceOfKept))
        {
            return Have(join, sizes.ToleranceOfKept);
        }

        Merge(move);
        return true;
    }

    /// <summary>How a chip of the guest lies after a move.</summary>
    public (int Pose, int Column, int Y) After(ChipMove move, int chip)
    {
        ref var member = ref _members[chip];
        var (column, y) = (_poses.SignX(move.Turn) * member.Column, _poses.SignY(move.Turn) * member.Y);
        return (member.Pose ^ move.Turn, move.Column + column, move.Y + y);
    }

    /// <summary>Whether a move would put two chips in one place.</summary>
    /// <param name="play">The steps by which two ends may overlap.</param>
    public bool Collides(ChipMove move, int play)
    {
        for (var chip = move.Guest; chip != None; chip = _members[chip].Next)
        {
            var (pose, column, y) = After(move, chip);
            for (var other = AnyIn(move.Host, column); other != None; other = _members[other].NextInColumn)
            {
                if (Math.Abs(_members[other].Y - y) < sizes.Reach(pose, _members[other].Pose) - play)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Moves the guest into the host. Its chips then directly follow the host's first in the member list.
    /// </summary>
    public void Merge(ChipMove move)
    {
        var chip = move.Guest;
        while (chip != None)
        {
            var next = _members[chip].Next;
            var (pose, column, y) = After(move, chip);
            Add(move.Host, pose, column, y);
            chip = next;
        }

        _sizes[move.Guest] = 0;
    }

    /// <summary>Every chip's pose and site, in no order.</summary>
    public (int Pose, Site Site)[] Placed() =>
        Array.ConvertAll(_members, member => (member.Pose, new Site(member.Fragment, member.Column, member.Y)));

    /// <summary>The factor is a prime beyond any number of columns, so keys differ and hash well.</summary>
    private static long KeyOf(int fragment, int column) => (fragment * 1_000_003L) + column;

    /// <summary>The first chip that is added to a fragment must be the one that it is named after.</summary>
    private void Add(int fragment, int pose, int column, int y)
    {
        var chip = _poses.ShredOf(pose);
        ref var inColumn = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _columns,
            KeyOf(fragment, column),
            out var hasOthers
        );
        _members[chip] = new Member
        {
            Fragment = fragment,
            Pose = pose,
            Column = column,
            Y = y,
            Next = chip == fragment ? None : _members[fragment].Next,
            NextInColumn = hasOthers ? inColumn : None,
        };
        inColumn = chip;
        _members[fragment].Next = chip == fragment ? None : chip;
        _taken.AsSpan(chip * 4, 4).Clear();
        if (_sizes[fragment]++ > 0)
        {
            BookEdgesOf(chip);
        }
    }

    private void AddSingles(int first)
    {
        for (var chip = first; chip < _members.Length; chip++)
        {
            Add(chip, _poses.PoseOf(chip), 0, 0);
        }
    }

    private void BookEdgesOf(int chip)
    {
        var member = _members[chip];
        for (var across = -1; across <= 1; across++)
        {
            var first = AnyIn(member.Fragment, member.Column + across);
            for (var other = first; other != None; other = _members[other].NextInColumn)
            {
                var (pose, drop) = (_members[other].Pose, _members[other].Y - member.Y);
                var gap = Math.Abs(drop) - sizes.Reach(member.Pose, pose);
                if (across != 0 && gap < 0)
                {
                    Book(new Join(member.Pose, across > 0 ? Side.Right : Side.Left, pose, drop));
                }
                else if (across == 0 && other != chip && gap <= sizes.PlayOfEnds)
                {
                    Book(new Join(member.Pose, drop > 0 ? Side.Bottom : Side.Top, pose));
                }
            }
        }
    }

    private void Book(Join join)
    {
        _taken[_poses.EdgeOf(join.Pose, join.Side)] |= StretchesOf(join, margin: 0);
        _taken[_poses.EdgeOf(join.Other, join.Side.Opposite)] |= StretchesOf(join.Reversed, margin: 0);
    }

    private bool IsOpenForOther(Join join)
    {
        var taken = _taken[_poses.EdgeOf(join.Pose, join.Side)];
        return taken == 0
            || (taken != uint.MaxValue && (taken & StretchesOf(join, margin: ChipSizes.Play + sizes.PlayOfEnds)) == 0);
    }

    /// <summary>
    /// The stretches of the first chip's edge that the other touches, if it is shortened by a margin at both ends.
    /// </summary>
    private uint StretchesOf(Join join, int margin)
    {
        if (join.Side.Axis == Axis.Down)
        {
            return uint.MaxValue;
        }

        var length = sizes.LengthOf(join.Pose);
        var middle = (length / 2) + (_poses.SignY(join.Pose) * join.Offset);
        var half = (sizes.LengthOf(join.Other) / 2) - margin;
        var first = Math.Clamp((middle - half) * Stretches / length, 0, Stretches);
        var end = Math.Clamp((((middle + half) * Stretches) + length - 1) / length, first, Stretches);
        return (uint)((1UL << end) - (1UL << first));
    }

    public struct Member
    {
        public int Fragment;
        public int Pose;
        public int Column;
        public int Y;

        /// <summary>The next chip of the same fragment.</summary>
        public int Next;

        public int NextInColumn;
    }
}
