using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Placing.ChipFragments;

namespace IslandGA.Core.Chips.Merging;

/// <summary>
/// What it would gain to merge two fragments of chips: the evidence of all the edges that it brings together.
/// </summary>
internal sealed class ChipMerits(ChipCosts costs, ChipFragments fragments)
{
    public const long Impossible = long.MinValue / 2;

    private readonly PoseSet _poses = costs.Table.Poses;
    private readonly Bulk[] _bulks = new Bulk[costs.Table.Poses.Shreds];

    /// <summary>Those that have been worked out since <see cref="Begin"/>. Many joins ask for the same move.</summary>
    private readonly Dictionary<Asked, long> _merits = [];
    private Temper _temper;

    /// <summary>Takes the fragments as they now lie.</summary>
    public void Begin(Temper temper)
    {
        _temper = temper;
        _merits.Clear();
        Array.Clear(_bulks);
        for (var chip = 0; chip < _bulks.Length; chip++)
        {
            _bulks[fragments[chip].Fragment] += costs.BulkOf(fragments[chip].Pose, fragments[chip].Y);
        }
    }

    public void NoteMerged(ChipMove move) => _bulks[move.Host] += BulkOfGuest(move);

    public long Of(ChipMove move)
    {
        var asked = new Asked(move, fragments.SizeOf(move.Host), fragments.SizeOf(move.Guest));
        if (!_merits.TryGetValue(asked, out var merit))
        {
            _merits[asked] = merit = WorkOutMerit(move);
        }

        return merit;
    }

    private long WorkOutMerit(ChipMove move)
    {
        if (fragments.Collides(move, costs.Sizes.PlayOfEnds))
        {
            return Impossible;
        }

        var merit = -costs.PriceOfMerging(_bulks[move.Host], BulkOfGuest(move));
        for (var chip = move.Guest; chip != None; chip = fragments[chip].Next)
        {
            var (pose, column, y) = fragments.After(move, chip);
            merit += GainInColumn(fragments.AnyIn(move.Host, column), pose, y);
            merit +=
                GainBeside(move.Host, Side.Left, pose, column, y) + GainBeside(move.Host, Side.Right, pose, column, y);
        }

        return merit;
    }

    private Bulk BulkOfGuest(ChipMove move) =>
        (_poses.IsUpsideDown(move.Turn) ? _bulks[move.Guest].UpsideDown() : _bulks[move.Guest]).Lowered(move.Y);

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
        return costs.Sizes.MeetEndToEnd(gap) ? gain + NoiseOf(upper, lower) : gain;
    }

    private long GainBeside(int host, Side side, int pose, int column, int y)
    {
        if (fragments.IsCovered(pose, side))
        {
            return 0;
        }

        var gain = 0L;
        var first = fragments.AnyIn(host, column + side.StepX);
        for (var other = first; other != None; other = fragments[other].NextInColumn)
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
        var draw = (short)Rng.OfPair(_temper.Salt, _poses.ShredOf(pose), _poses.ShredOf(other));
        return draw * _temper.Noise / short.MaxValue;
    }

    /// <summary>Fragments only grow, so their sizes tell whether they have changed.</summary>
    private readonly record struct Asked(ChipMove Move, int HostSize, int GuestSize);
}
