using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.ChipFragments;
using static IslandGA.Core.Chips.ChipTable;

namespace IslandGA.Core.Chips;

/// <summary>How one run of the merger departs from the plain costs.</summary>
/// <param name="Noise">The most that is added to, or taken from, a join's gain.</param>
/// <param name="Threshold">The least that a merge must gain. Below zero, it bets that later merges will bear it out.</param>
internal readonly record struct Temper(ulong Salt, int Noise, int Threshold)
{
    /// <summary>In nats: enough to swap close rivals, and too little to undo a clear join.</summary>
    private const float MostNoise = 2;

    /// <summary>In nats: about what one more edge that closes a loop would bring.</summary>
    private const float MostDaring = 4;

    public static Temper Draw(Rng random) =>
        new(random.NextBits(), (int)(Unit * random.Between(0, MostNoise)), (int)(Unit * random.Between(-MostDaring, 0)));
}

/// <summary>
/// Merges fragments of chips, the best merge first. A merge earns the evidence of all the edges that it brings together,
/// so weak joins wait until their fragments have grown and close a loop.
/// </summary>
internal sealed class ChipMerger(ChipCosts costs, Proposals proposals, ChipFragments fragments)
{
    private const long Impossible = long.MinValue / 2;

    /// <summary>Of an edge's proposals that are still open, only so many are tried.</summary>
    private const int TriedOfEdge = 8;

    private readonly PriorityQueue<Join, long> _queue = new();
    private readonly PoseSet _poses = costs.Table.Poses;
    private readonly int[] _leanings = new int[costs.Table.Poses.Shreds];
    private readonly List<int> _moved = [];

    /// <summary>The merits that have been worked out in this run. Many joins ask for the same move.</summary>
    private readonly Dictionary<Question, long> _merits = [];
    private Temper _temper;

    /// <param name="inherited">Joins to try besides the shortlist.</param>
    /// <param name="unsettled">The chips whose edges are worth proposing for.</param>
    public void MergeAll(Temper temper, IEnumerable<Join> inherited, IEnumerable<int> unsettled)
    {
        Begin(temper);
        foreach (var join in inherited.Where(fragments.IsOpen))
        {
            Propose(join);
        }

        foreach (var chip in unsettled)
        {
            ProposeAround(chip);
        }

        while (_queue.TryDequeue(out var join, out var priority))
        {
            if (!fragments.IsOpen(join))
            {
                continue;
            }

            var move = fragments.MoveFor(join);
            var merit = MeritOf(move);
            if (merit < -priority)
            {
                Enqueue(join, merit);
                continue;
            }

            Merge(move);
        }
    }

    private void Begin(Temper temper)
    {
        _temper = temper;
        _merits.Clear();
        Array.Clear(_leanings);
        for (var chip = 0; chip < _leanings.Length; chip++)
        {
            _leanings[fragments[chip].Fragment] += costs.Table.LeaningOf(fragments[chip].Pose);
        }
    }

    /// <summary>Merges, and proposes anew for the chips that moved and for those of the host that they came to lie near.</summary>
    private void Merge(ChipMove move)
    {
        var moved = fragments.SizeOf(move.Guest);
        fragments.Merge(move);
        _leanings[move.Host] += _poses.SignY(move.Turn) * _leanings[move.Guest];
        _moved.Clear();
        for (var chip = fragments[move.Host].Next; moved-- > 0; chip = fragments[chip].Next)
        {
            _moved.Add(chip);
        }

        foreach (var chip in _moved)
        {
            ProposeAround(chip);
        }
    }

    private void ProposeAround(int chip)
    {
        foreach (var side in Sides.All)
        {
            if (fragments.IsCovered(_poses.PoseOf(chip), side))
            {
                continue;
            }

            var left = TriedOfEdge;
            foreach (var join in proposals.At(chip, side))
            {
                if (fragments.IsOpen(join) && Propose(join) && --left == 0)
                {
                    break;
                }
            }
        }
    }

    /// <summary>False if the join is impossible.</summary>
    private bool Propose(Join join)
    {
        var merit = MeritOf(fragments.MoveFor(join));
        Enqueue(join, merit);
        return merit != Impossible;
    }

    private void Enqueue(Join join, long merit)
    {
        if (merit > _temper.Threshold)
        {
            _queue.Enqueue(join, -merit);
        }
    }

    private long MeritOf(ChipMove move)
    {
        var question = new Question(move, fragments.SizeOf(move.Host), fragments.SizeOf(move.Guest));
        if (!_merits.TryGetValue(question, out var merit))
        {
            _merits[question] = merit = WorkOutMerit(move);
        }

        return merit;
    }

    private long WorkOutMerit(ChipMove move)
    {
        if (fragments.Collides(move))
        {
            return Impossible;
        }

        var (host, guest) = (_leanings[move.Host], _poses.SignY(move.Turn) * _leanings[move.Guest]);
        long merit = ChipCosts.GainOfLeaning(host + guest) - ChipCosts.GainOfLeaning(host) - ChipCosts.GainOfLeaning(guest);
        for (var chip = move.Guest; chip != None; chip = fragments[chip].Next)
        {
            var (pose, column, y) = fragments.After(move, chip);
            merit += GainInColumn(fragments.AnyIn(move.Host, column), pose, y);
            merit += GainBeside(move.Host, Side.Left, pose, column, y) + GainBeside(move.Host, Side.Right, pose, column, y);
        }

        return merit - costs.Table.MergeCost;
    }

    /// <summary>What a chip gains between the nearest of the host's chips above and below it.</summary>
    private long GainInColumn(int first, int pose, int y)
    {
        var (above, below) = (None, None);
        for (var other = first; other != None; other = fragments[other].NextInColumn)
        {
            var otherY = fragments[other].Y;
            above = otherY < y && (above == None || otherY > fragments[above].Y) ? other : above;
            below = otherY >= y && (below == None || otherY < fragments[below].Y) ? other : below;
        }

        var gain = 0L;
        gain += above == None ? 0 : GainBetween(fragments[above].Pose, pose, y - fragments[above].Y);
        gain += below == None ? 0 : GainBetween(pose, fragments[below].Pose, fragments[below].Y - y);
        return above == None || below == None
            ? gain
            : gain - GainBetween(fragments[above].Pose, fragments[below].Pose, fragments[below].Y - fragments[above].Y);
    }

    private int GainBetween(int upper, int lower, int drop)
    {
        var gap = drop - costs.Sizes.Reach(upper, lower);
        var gain = costs.GainInColumn(new Join(upper, Side.Bottom, lower), gap);
        return ChipCosts.MeetEndToEnd(gap) ? gain + NoiseOf(upper, lower) : gain;
    }

    private long GainBeside(int host, Side side, int pose, int column, int y)
    {
        if (fragments.IsCovered(pose, side))
        {
            return 0;
        }

        var gain = 0L;
        for (var other = fragments.AnyIn(host, column + side.StepX); other != None; other = fragments[other].NextInColumn)
        {
            var join = new Join(pose, side, fragments[other].Pose, fragments[other].Y - y);
            if (Math.Abs(join.Offset) < costs.Sizes.Reach(pose, join.Other))
            {
                gain += costs.GainAlongside(join.Forward) + NoiseOf(pose, join.Other);
            }
        }

        return gain;
    }

    /// <summary>The same for a pair of chips all through a run, whichever is named first.</summary>
    private int NoiseOf(int pose, int other)
    {
        var (one, two) = ((ulong)_poses.ShredOf(pose), (ulong)_poses.ShredOf(other));
        var draw = (short)Rng.Mix(_temper.Salt + (one * two * 0x10001) + one + two);
        return draw * _temper.Noise / short.MaxValue;
    }

    /// <summary>Fragments only grow, so their sizes tell whether they have changed.</summary>
    private readonly record struct Question(ChipMove Move, int HostSize, int GuestSize);
}
