using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Grids.Merging;

/// <summary>
/// Merges fragments, likeliest merge first. A merge is judged by all the joins that it makes, so weak joins wait until
/// their fragments have grown and many of them can agree. Each run draws its own noise and its own leanings.
/// </summary>
internal sealed class FragmentMerger(Puzzle puzzle, FragmentSet fragments)
{
    /// <summary>In nats. A merit that has fallen by no more than this since it was queued has not changed.</summary>
    private const float Rounding = 0.01f;

    private const int ProposalsPerEdge = 3;
    private const float Impossible = float.NegativeInfinity;

    /// <summary>No single join may outvote this many nats of other joins.</summary>
    private const float Veto = 12;

    // The ranges that a run draws from. Agreement is the share of the prior that each further join of a merge wins
    // back.
    private const float MostNoise = 3;
    private const float MostHeritage = 2;
    private const float LeastAgreement = 0.3f;
    private const float MostAgreement = 1;
    private const float LowestThreshold = -8;
    private const float HighestThreshold = -2;
    private const float SureThreshold = 2;

    private readonly PriorityQueue<(int Pose, Side Side, int Other), float> _proposals = new();
    private readonly PoseSet _poses = puzzle.Poses;
    private readonly JoinOdds _odds = puzzle.Odds;
    private Neighbours? _mother;
    private Neighbours? _father;
    private ulong _salt;
    private float _noise;
    private float _agreement;
    private float _heritage;
    private float _threshold;

    /// <summary>Merges while anything is likely enough, leaning towards the joins of the parents, if any.</summary>
    public void MergeAll(Rng random, Neighbours? mother = null, Neighbours? father = null)
    {
        (_mother, _father, _salt) = (mother, father, random.NextBits());
        _noise = random.Between(0, MostNoise);
        _agreement = random.Between(LeastAgreement, MostAgreement) * MathF.Log(_poses.Count);
        _heritage = random.Between(0, MostHeritage);
        _threshold = random.Between(LowestThreshold, HighestThreshold);
        MergeBestFirst();
    }

    /// <summary>Makes only the merges that are clearly likelier than not.</summary>
    public void MergeSure()
    {
        (_mother, _father, _noise) = (null, null, 0);
        (_agreement, _threshold) = (LeastAgreement * MathF.Log(_poses.Count), SureThreshold);
        MergeBestFirst();
    }

    private void MergeBestFirst()
    {
        for (var shred = 0; shred < _poses.Shreds; shred++)
        {
            ProposeAround(shred, onlyLaterShreds: true);
        }

        while (_proposals.TryDequeue(out var join, out var priority))
        {
            if (!fragments.IsOpen(join.Pose, join.Side) || !fragments.IsOpen(join.Other, join.Side.Opposite))
            {
                continue;
            }

            var placement = fragments.PlacementFor(join.Pose, join.Side, join.Other);
            var merit = MeritOf(placement);
            if (merit < -priority - Rounding)
            {
                Enqueue(join, merit);
                continue;
            }

            var moved = fragments.SizeOf(placement.Guest);
            fragments.Merge(placement);
            for (var shred = fragments[placement.Host].Next; moved-- > 0; shred = fragments[shred].Next)
            {
                ProposeAround(shred, onlyLaterShreds: false);
            }
        }
    }

    private void ProposeAround(int shred, bool onlyLaterShreds)
    {
        if (fragments[shred].IsEnclosed)
        {
            return;
        }

        var pose = fragments[shred].Pose;
        var least = onlyLaterShreds ? pose : 0;
        foreach (var side in Sides.All)
        {
            if (!fragments.IsOpen(pose, side))
            {
                continue;
            }

            var maternal = _mother?[pose, side] ?? PoseSet.Blank;
            var paternal = _father?[pose, side] ?? PoseSet.Blank;
            Propose(pose, side, maternal, least);
            Propose(pose, side, paternal == maternal ? PoseSet.Blank : paternal, least);
            var left = ProposalsPerEdge;
            foreach (var other in _odds.Candidates(pose, side))
            {
                if (other != maternal && other != paternal && fragments.IsOpen(other, side.Opposite))
                {
                    Propose(pose, side, other, least);
                    if (--left == 0)
                    {
                        break;
                    }
                }
            }
        }
    }

    private void Propose(int pose, Side side, int other, int least)
    {
        if (other >= least && fragments.IsOpen(other, side.Opposite))
        {
            Enqueue((pose, side, other), MeritOf(fragments.PlacementFor(pose, side, other)));
        }
    }

    private void Enqueue((int, Side, int) join, float merit)
    {
        if (merit > _threshold)
        {
            _proposals.Enqueue(join, -merit);
        }
    }

    /// <summary>
    /// The log odds of a merge. A join's odds include the prior against any one pairing, which a merge pays once.
    /// </summary>
    private float MeritOf(Placement placement)
    {
        var (host, guest, turn, offsetX, offsetY) = placement;
        var (signX, signY) = (_poses.SignX(turn), _poses.SignY(turn));
        var hostBox = fragments.BoxOf(host);
        var guestBox = fragments.BoxOf(guest).Mirrored(signX, signY).Moved(offsetX, offsetY);
        if (host == guest || !hostBox.With(guestBox).Fits(puzzle.Format))
        {
            return Impossible;
        }

        var merit = -_agreement;
        for (var shred = guest; shred != FragmentSet.None; shred = fragments[shred].Next)
        {
            ref readonly var member = ref fragments[shred];
            var (pose, x, y) = (member.Pose ^ turn, offsetX + (signX * member.X), offsetY + (signY * member.Y));
            // The host is connected and no smaller, so it cannot overlap the guest's inside without overlapping its
            // rim.
            if (member.IsEnclosed || !hostBox.Touches(x, y))
            {
                continue;
            }

            if (fragments.PoseAt(host, x, y) != PoseSet.Blank)
            {
                return Impossible;
            }

            foreach (var side in Sides.All)
            {
                var isOpen = fragments.IsOpen(pose, side);
                var other = isOpen ? fragments.PoseAt(host, x + side.StepX, y + side.StepY) : PoseSet.Blank;
                if (other != PoseSet.Blank)
                {
                    merit += MeritOf(pose, side, other);
                }
            }
        }

        return merit;
    }

    private float MeritOf(int pose, Side side, int other)
    {
        var jitter = (long)Rng.OfPair(_salt, _poses.ShredOf(pose), _poses.ShredOf(other)) * (1f / long.MaxValue);
        var inherited =
            (_mother?[pose, side] == other ? _heritage : 0) + (_father?[pose, side] == other ? _heritage : 0);
        var odds = _odds.LogOdds(pose, side, other);
        return odds < PinnedCosts.RuledOut
            ? Impossible
            : MathF.Max(odds + _agreement, -Veto) + inherited + (jitter * _noise);
    }
}
