using System.Numerics;
using System.Runtime.CompilerServices;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Fragments;

/// <summary>Where a guest fragment would lie in a host's coordinates: turned, then moved.</summary>
internal readonly record struct Placement(int Host, int Guest, int Turn, int X, int Y);

/// <summary>
/// Shreds joined into rigid fragments, each with coordinates of its own. A fragment is named after its first shred.
/// </summary>
internal sealed class FragmentSet
{
    public const int None = -1;

    private readonly PoseSet _poses;
    private readonly Member[] _members;
    private readonly (int Size, Box Box)[] _fragments;
    private readonly (long Key, int Pose)[] _cells;
    private readonly int _hashShift;

    public FragmentSet(PoseSet poses)
    {
        _poses = poses;
        _members = new Member[poses.Shreds];
        _fragments = new (int, Box)[poses.Shreds];
        // Stale cells are never removed. The smaller fragment always moves, which bounds them by n/2 log n.
        var capacity = BitOperations.RoundUpToPowerOf2(
            (uint)(poses.Shreds * (3 + (BitOperations.Log2((uint)poses.Shreds) / 2)))
        );
        _cells = new (long, int)[capacity];
        _hashShift = 64 - BitOperations.Log2(capacity);
    }

    public ref readonly Member this[int shred] => ref _members[shred];

    public int SizeOf(int fragment) => _fragments[fragment].Size;

    public Box BoxOf(int fragment) => _fragments[fragment].Box;

    public void Clear()
    {
        Array.Clear(_cells);
        Array.Clear(_fragments);
        Array.Fill(_members, new Member { Fragment = None });
    }

    /// <summary>Makes each shred a fragment of its own.</summary>
    public void Scatter()
    {
        Clear();
        for (var shred = 0; shred < _poses.Shreds; shred++)
        {
            Add(shred, _poses.PoseOf(shred), 0, 0);
        }
    }

    /// <summary>
    /// Adds a shred to a fragment. The first one added must be the shred that the fragment is named after.
    /// </summary>
    public void Add(int fragment, int pose, int x, int y)
    {
        var shred = _poses.ShredOf(pose);
        ref var member = ref _members[shred];
        member = new Member
        {
            Fragment = fragment,
            Pose = pose,
            X = x,
            Y = y,
            Next = None,
        };
        ref var whole = ref _fragments[fragment];
        whole.Box = whole.Size++ == 0 ? Box.At(x, y) : whole.Box.With(Box.At(x, y));
        if (shred != fragment)
        {
            (member.Next, _members[fragment].Next) = (_members[fragment].Next, shred);
            foreach (var side in Sides.All)
            {
                if (PoseAt(fragment, x + side.StepX, y + side.StepY) is not PoseSet.Blank and var other)
                {
                    member.Joined |= EdgeBit(pose, side);
                    _members[_poses.ShredOf(other)].Joined |= EdgeBit(other, side.Opposite);
                }
            }
        }

        var key = KeyOf(fragment, x, y);
        _cells[SlotOf(key)] = (key, pose + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PoseAt(int fragment, int x, int y) => _cells[SlotOf(KeyOf(fragment, x, y))].Pose - 1;

    /// <summary>Whether that edge has no neighbour yet. The pose need not be the one that the shred lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int pose, Side side) => (_members[_poses.ShredOf(pose)].Joined & EdgeBit(pose, side)) == 0;

    /// <summary>How the smaller of two fragments must move for a join to come about.</summary>
    public Placement PlacementFor(int pose, Side side, int other)
    {
        if (SizeOf(_members[_poses.ShredOf(pose)].Fragment) < SizeOf(_members[_poses.ShredOf(other)].Fragment))
        {
            (pose, side, other) = (other, side.Opposite, pose);
        }

        ref var host = ref _members[_poses.ShredOf(pose)];
        ref var guest = ref _members[_poses.ShredOf(other)];
        side = _poses.Turned(side, pose ^ host.Pose);
        var turn = pose ^ host.Pose ^ other ^ guest.Pose;
        return new Placement(
            host.Fragment,
            guest.Fragment,
            turn,
            host.X + side.StepX - (_poses.SignX(turn) * guest.X),
            host.Y + side.StepY - (_poses.SignY(turn) * guest.Y)
        );
    }

    /// <summary>
    /// Moves the guest into the host. Its shreds then directly follow the host's first in the member list.
    /// </summary>
    public void Merge(Placement placement)
    {
        var (signX, signY) = (_poses.SignX(placement.Turn), _poses.SignY(placement.Turn));
        var shred = placement.Guest;
        while (shred != None)
        {
            var member = _members[shred];
            Add(
                placement.Host,
                member.Pose ^ placement.Turn,
                placement.X + (signX * member.X),
                placement.Y + (signY * member.Y)
            );
            shred = member.Next;
        }

        _fragments[placement.Guest].Size = 0;
    }

    /// <summary>Each coordinate has 21 bits, which is more than the most cells of a job need.</summary>
    private static long KeyOf(int fragment, int x, int y) => ((fragment + 1L) << 42) + ((long)x << 21) + y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EdgeBit(int pose, Side side) => 1 << (int)_poses.Turned(side, _poses.TurnOf(pose));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(long key)
    {
        var slot = (int)(((ulong)key * Rng.Golden) >> _hashShift);
        while (_cells[slot].Key != key && _cells[slot].Key != 0)
        {
            slot = (slot + 1) & (_cells.Length - 1);
        }

        return slot;
    }

    public struct Member
    {
        public int Fragment;
        public int Pose;
        public int X;
        public int Y;

        /// <summary>The next shred of the same fragment.</summary>
        public int Next;

        /// <summary>A bit for each edge of the unturned shred that has a neighbour.</summary>
        public int Joined;

        public readonly bool IsEnclosed => Joined == 0b1111;
    }
}
