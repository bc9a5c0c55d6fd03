using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Merging;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Core.Chips.Judging;

/// <summary>
/// Merges of fragments of chips, each as likely as its merit makes it beside the merges that claim the same paper.
/// </summary>
internal sealed class ChipMergeFinder : IMergeFinder
{
    /// <summary>Rivals are found by cutting each long edge into so many stretches.</summary>
    private const int Stretches = 4;

    /// <summary>
    /// The log odds that a nat of merit is worth. It is less than one, as the luckiest joins come first.
    /// </summary>
    private const double Caution = 0.6;

    /// <summary>In nats. Far beyond any doubt, and far from overflowing.</summary>
    private const double MostLogOdds = 100;

    /// <summary>
    /// So many proposals are weighed in a tenth of a second. The fewer edges are open, the more each one gets.
    /// </summary>
    private const int MostWeighed = 9000;
    private const int LeastOfEdge = 4;

    /// <summary>
    /// With no more open ends than this, every pair of them is weighed. Worn ends may be on no shortlist.
    /// </summary>
    private const int FewEnds = 70;

    private readonly ChipCosts _costs;
    private readonly Proposals _proposals;
    private readonly ChipFragments _fragments;
    private readonly PoseSet _poses;

    public ChipMergeFinder(ChipCosts costs, Proposals proposals)
    {
        (_costs, _proposals, _poses) = (costs, proposals, costs.Table.Poses);
        _fragments = new ChipFragments(costs.Sizes);
        _fragments.Scatter();
    }

    private ChipSizes Sizes => _costs.Sizes;

    public bool Settle(Join join) => _fragments.Settle(join);

    public int SizeWith(int pose) => _fragments.SizeOf(_fragments.FragmentOf(pose));

    public IEnumerable<Merge> OpenMerges(IReadOnlySet<int> shreds, IEnumerable<Join> hints)
    {
        var merits = new ChipMerits(_costs, _fragments);
        merits.Begin(default);
        var proposals = OpenProposals(shreds).Concat(hints.Where(_fragments.IsOpen));
        var offers = proposals
            .Concat(PairsOfEnds().Where(join => join.Touches(shreds, _poses)))
            .Select(Spelled)
            .Distinct()
            .Where(IsVisible)
            .Select(join => OfferOf(join, merits));
        var merges = offers
            .Where(offer => offer.Merit > -ChipPins.Penalty / 2)
            .GroupBy(offer => offer.Move with { Y = 0 });
        return WithChances([.. merges.SelectMany(AtEachHeight)]);
    }

    /// <summary>A stain or a crease can give a true merge any merit, so low odds fall slowly.</summary>
    private static double OddsOf(long merit)
    {
        const double Tail = 4;
        var logOdds = Caution * merit / ChipTable.Unit;
        return logOdds > 0 ? Math.Exp(Math.Min(logOdds, MostLogOdds)) : Math.Pow(1 - (logOdds / Tail), -Tail);
    }

    private IEnumerable<Join> OpenProposals(IEnumerable<int> chips)
    {
        var edges = chips.SelectMany(chip => Sides.All.ToArray().Select(side => (Chip: chip, Side: side)));
        var open = edges.Where(edge => !_fragments.IsCovered(_poses.PoseOf(edge.Chip), edge.Side)).ToArray();
        var most = Math.Max(LeastOfEdge, MostWeighed / Math.Max(open.Length, 1));
        bool IsOpen(Join join) => _fragments.IsOpen(join) && _costs.Pins.GainOf(join.Forward) >= 0;
        return open.SelectMany(edge => _proposals.At(edge.Chip, edge.Side).Where(IsOpen).Take(most));
    }

    private IEnumerable<Join> PairsOfEnds()
    {
        var poses = _costs.Table.DescribedPoses();
        var feet = Array.FindAll(poses, pose => !_fragments.IsCovered(pose, Side.Bottom));
        var heads = Array.FindAll(poses, pose => !_fragments.IsCovered(pose, Side.Top));
        var pairs = feet.SelectMany(foot => heads.Select(head => new Join(foot, Side.Bottom, head)));
        return feet.Length <= FewEnds ? pairs.Where(_fragments.IsOpen) : [];
    }

    /// <summary>
    /// From the chip of the lower fragment. Of two fragments of one size, the same one then moves for all joins.
    /// </summary>
    private Join Spelled(Join join)
    {
        var isFirstLower = _fragments.FragmentOf(join.Pose) < _fragments.FragmentOf(join.Other);
        return join.SeenFrom(_fragments[_poses.ShredOf(isFirstLower ? join.Pose : join.Other)].Pose, _poses);
    }

    /// <summary>Chips that only touch at a corner show a reviewer nothing.</summary>
    private bool IsVisible(Join join) => join.Side.Axis == Axis.Down || Sizes.OverlapOf(join) >= Sizes.Tolerance;

    private Offer OfferOf(Join join, ChipMerits merits)
    {
        var move = _fragments.MoveFor(join);
        return new Offer(join, move, merits.Of(move));
    }

    /// <summary>
    /// The offers for one pair of fragments, gathered round the best of those that differ by little in height.
    /// </summary>
    private List<Candidate> AtEachHeight(IEnumerable<Offer> offers)
    {
        var candidates = new List<Candidate>();
        foreach (var offer in offers.OrderByDescending(offer => offer.Merit))
        {
            var near = candidates.Find(candidate => Math.Abs(candidate.Y - offer.Move.Y) <= Sizes.ToleranceOfKept);
            if (near is null)
            {
                candidates.Add(new Candidate(offer.Move.Y, OddsOf(offer.Merit), [offer.Join]));
            }
            else if (
                Math.Abs(near.Y - offer.Move.Y) <= ChipSizes.Play
                && !near.Joins.Exists(join => Sizes.AreSame(join, offer.Join))
            )
            {
                near.Joins.Add(offer.Join);
            }
        }

        return candidates;
    }

    /// <summary>
    /// A stretch of an edge has one neighbour or none, so the merges that claim it share out its chance.
    /// </summary>
    private IEnumerable<Merge> WithChances(Candidate[] candidates)
    {
        var claims = Array.ConvertAll(candidates, candidate =>
            candidate.Joins.SelectMany(StretchesOf).Distinct().ToArray()
        );
        var claimed = new double[_poses.Shreds * 4 * Stretches];
        foreach (var (candidate, stretches) in candidates.Zip(claims))
        {
            Array.ForEach(stretches, stretch => claimed[stretch] += candidate.Odds);
        }

        return candidates.Zip(claims, (candidate, stretches) =>
        {
            var rivalry = stretches.Select(stretch => claimed[stretch]).Append(candidate.Odds).Max();
            return new Merge(
                [.. candidate.Joins.Select(_costs.Table.Usual).OrderByDescending(Clarity)],
                candidate.Odds / (1 + rivalry)
            );
        });
    }

    /// <summary>Strokes that run across a long edge are easier to judge than two torn ends.</summary>
    private (bool, int) Clarity(Join join) => (join.Side.Axis == Axis.Across, _costs.Evidence.Of(join).Gain);

    private IEnumerable<int> StretchesOf(Join join) => StretchesOfFirst(join).Concat(StretchesOfFirst(join.Reversed));

    /// <summary>
    /// Those of the first chip's edge whose middles the other chip touches, as on the chip that is not turned.
    /// </summary>
    private IEnumerable<int> StretchesOfFirst(Join join)
    {
        join = join.Turned(_poses.TurnOf(join.Pose), _poses);
        var (length, reach) = (Sizes.LengthOf(join.Pose), Sizes.LengthOf(join.Other) / 2);
        bool IsTouched(int stretch) =>
            join.Side.Axis == Axis.Down
            || Math.Abs((length * (stretch + 0.5) / Stretches) - (length / 2) - join.Offset) < reach;
        var first = ((_poses.ShredOf(join.Pose) * 4) + (int)join.Side) * Stretches;
        return Enumerable.Range(0, Stretches).Where(IsTouched).Select(stretch => first + stretch);
    }

    private readonly record struct Offer(Join Join, ChipMove Move, long Merit);

    /// <param name="Y">Where the guest would lie in the host.</param>
    private sealed record Candidate(int Y, double Odds, List<Join> Joins);
}
