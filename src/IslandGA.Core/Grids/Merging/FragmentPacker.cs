using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Merging;

/// <summary>
/// Lays fragments on the pages, largest first, each where it gains most. A fragment may lose the few shreds that would
/// cover others, which are laid singly at the end. One that fits nowhere is halved.
/// </summary>
internal sealed class FragmentPacker(Puzzle puzzle, FragmentSet fragments)
{
    /// <summary>A fragment may lose one of so many shreds to find a spot.</summary>
    private const int PartsForOneLost = 3;

    private const int LotBits = 12;

    private readonly Canvas[] _pages =
    [
        .. Enumerable.Range(0, puzzle.Format.Pages).Select(_ => new Canvas(puzzle.Format)),
    ];
    private readonly PoseSet _poses = puzzle.Poses;
    private readonly long[] _order = new long[puzzle.Poses.Shreds];
    private readonly Part[] _parts = new Part[puzzle.Poses.Shreds];
    private readonly List<int> _loose = [];

    public Layout Pack(Rng random)
    {
        foreach (var page in _pages)
        {
            page.Clear();
        }

        _loose.Clear();
        foreach (var entry in LargestFirst(random))
        {
            Lay(PartsOf((int)entry));
        }

        foreach (var pose in _loose)
        {
            _parts[0] = new Part(pose, 0, 0, 0);
            Lay(_parts.AsSpan(0, 1));
        }

        var layout = Layout.Empty(puzzle.Format);
        for (var page = 0; page < _pages.Length; page++)
        {
            _pages[page].CopyTo(layout.Page(page));
        }

        return layout;
    }

    private Span<long> LargestFirst(Rng random)
    {
        var count = 0;
        for (var fragment = 0; fragment < _poses.Shreds; fragment++)
        {
            if (fragments.SizeOf(fragment) > 0)
            {
                // One number sorts by size, then by lot, and keeps the fragment in its low half.
                var (size, lot) = ((long)fragments.SizeOf(fragment), (long)random.Next(1 << LotBits));
                _order[count++] = (((-size << LotBits) + lot) << 32) + fragment;
            }
        }

        var order = _order.AsSpan(0, count);
        order.Sort();
        return order;
    }

    private Span<Part> PartsOf(int fragment)
    {
        var count = 0;
        var isFirst = _pages[0].Count == 0;
        for (var shred = fragment; shred != FragmentSet.None; shred = fragments[shred].Next)
        {
            ref readonly var member = ref fragments[shred];
            var bond = 0;
            foreach (var side in Sides.All)
            {
                if (!isFirst && !fragments.IsOpen(member.Pose, side))
                {
                    bond += puzzle.Table.Gain(
                        member.Pose,
                        side,
                        fragments.PoseAt(fragment, member.X + side.StepX, member.Y + side.StepY)
                    );
                }
            }

            _parts[count++] = new Part(member.Pose, member.X, member.Y, Math.Max(bond, 0));
        }

        return _parts.AsSpan(0, count);
    }

    private void Lay(Span<Part> parts)
    {
        var origin = parts[0];
        foreach (ref var part in parts)
        {
            part = part with { X = part.X - origin.X, Y = part.Y - origin.Y };
        }

        var best = new Spot(null, 0, 0, 0, long.MinValue);
        for (var turn = 0; turn < _poses.Turns; turn++)
        {
            Turn(parts, turn);
            foreach (var page in _pages)
            {
                if (page.Count == 0)
                {
                    best = best.Gain > 0 ? best : new Spot(page, turn, 0, 0, 0);
                    break;
                }

                best = page.Count < puzzle.Format.CellsPerPage ? BestSpot(page, parts, turn, best) : best;
            }

            Turn(parts, turn);
        }

        if (best.Page is not { } home)
        {
            LayInHalves(parts);
            return;
        }

        Turn(parts, best.Turn);
        foreach (var (pose, x, y, _) in parts)
        {
            if (home[home.IndexOf(best.X + x, best.Y + y)] == Blank)
            {
                home.Put(best.X + x, best.Y + y, pose);
            }
            else
            {
                _loose.Add(pose);
            }
        }
    }

    /// <summary>Cuts between two rows where it can, which keeps lines of text whole.</summary>
    private void LayInHalves(Span<Part> parts)
    {
        parts.Sort(static (one, other) => (one.Y, one.X).CompareTo((other.Y, other.X)));
        var split = parts.Length / 2;
        var row = Math.Max(parts[split].Y, parts[0].Y + 1);
        if (parts[^1].Y > parts[0].Y)
        {
            split = 1;
            while (parts[split].Y < row)
            {
                split++;
            }
        }

        Lay(parts[..split]);
        Lay(parts[split..]);
    }

    private void Turn(Span<Part> parts, int turn)
    {
        foreach (ref var part in turn == 0 ? [] : parts)
        {
            part = new Part(part.Pose ^ turn, part.X * _poses.SignX(turn), part.Y * _poses.SignY(turn), part.Bond);
        }
    }

    private Spot BestSpot(Canvas page, ReadOnlySpan<Part> parts, int turn, Spot best)
    {
        var box = default(Box);
        foreach (var part in parts)
        {
            box = box.With(Box.At(part.X, part.Y));
        }

        var reach = page.Reach;
        for (var y = reach.Top - box.Top; y <= reach.Bottom - box.Bottom; y++)
        {
            for (var x = reach.Left - box.Left; x <= reach.Right - box.Right; x++)
            {
                var origin = page.IndexOf(x, y);
                if (HasRoom(page, parts, origin) && GainAt(page, parts, origin) is var gain && gain > best.Gain)
                {
                    best = new Spot(page, turn, x, y, gain);
                }
            }
        }

        return best;
    }

    private static bool HasRoom(Canvas page, ReadOnlySpan<Part> parts, int origin)
    {
        var spare = parts.Length / PartsForOneLost;
        foreach (var part in parts)
        {
            if (page[origin + part.X + (part.Y * page.Stride)] != Blank && --spare < 0)
            {
                return false;
            }
        }

        return true;
    }

    private long GainAt(Canvas page, ReadOnlySpan<Part> parts, int origin)
    {
        long gain = 0;
        foreach (var (pose, x, y, bond) in parts)
        {
            var cell = origin + x + (y * page.Stride);
            if (page[cell] != Blank)
            {
                gain -= bond + 1;
                continue;
            }

            foreach (var side in Sides.All)
            {
                var other = page[cell + page.Step(side)];
                gain += other == Blank ? 0 : puzzle.Table.Gain(pose, side, other);
            }
        }

        return gain;
    }

    /// <summary>A shred relative to its fragment's first, and what the fragment would lose with it.</summary>
    private readonly record struct Part(int Pose, int X, int Y, int Bond);

    private readonly record struct Spot(Canvas? Page, int Turn, int X, int Y, long Gain);
}
