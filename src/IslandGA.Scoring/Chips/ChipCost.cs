using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Learns from the chips themselves how ink runs across a cut, with one network for the long edges and one for the ends,
/// and describes every edge for the cost table.
/// </summary>
internal sealed class ChipCost
{
    /// <summary>Neighbouring rows of an edge repeat each other's evidence, so their sum counts for this share.</summary>
    private const float InkWeight = 0.7f;

    /// <summary>In nats. The ways to place a fragment are fewer than its rows say, as the layout allows each some play.</summary>
    private const float MergeRebate = 2;

    /// <summary>What a real blade takes between two strips, in scaled pixels. Where it tears, both keep some ink.</summary>
    private static readonly Gap Kerf = new(-2, 3);

    private readonly ChipSet _chips;
    private readonly ChipInk _ink;
    private readonly TearShapes _tears;
    private readonly Learner _sides;
    private readonly Learner _ends;

    public ChipCost(ChipSet chips, ulong seed, Allowance allowance)
    {
        _chips = chips;
        _ink = new ChipInk(chips);
        _tears = new TearShapes(chips, _ink);
        _sides = new Learner(ChipViews.OfSides(_ink), new Rng(seed));
        _ends = new Learner(ChipViews.OfEnds(_ink), new Rng(~seed));

        var kerf = chips.AreWorn ? Kerf : default;
        var fray = new Gap(0.5f * chips.Fray / chips.Scale, 1.5f * chips.Fray / chips.Scale);
        Parallel.Invoke(
            () => _sides.Train([.. _ink.All.Select(pose => pose.Sides)], kerf, allowance),
            () => _ends.Train([.. _ink.All.Select(pose => pose.Ends)], fray, allowance)
        );
    }

    public ChipTable Table(CancellationToken interrupt)
    {
        var edges = _ink.OfPoses.AsParallel().AsOrdered().SelectMany(EdgesOf).ToArray();
        var placings = _ink.All.Count() * (double)_chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        var table = new ChipTable(
            _chips.Sizes,
            Array.ConvertAll(_chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            _sides.View.Outputs,
            edges,
            Shortlist: [],
            MergeCost: (int)(Math.Max(Math.Log(placings) - MergeRebate, 1) * ChipTable.Unit)
        );
        return table with { Shortlist = new Shortlister(table).Shortlist(interrupt) };
    }

    /// <summary>Each of the two edges in a product carries the root of its weight.</summary>
    private static short[] Whole(float[] description, float weight)
    {
        var scale = MathF.Sqrt(weight) * ChipTable.EdgeScale;
        return Array.ConvertAll(description, value => (short)Math.Clamp(MathF.Round(value * scale), -short.MaxValue, short.MaxValue));
    }

    /// <summary>In the order of <see cref="Core.Layouts.Side"/>.</summary>
    private short[][] EdgesOf(PoseInk? pose)
    {
        if (pose is null)
        {
            return [[], [], [], []];
        }

        short[] Along(bool isRight) => Whole(_sides.Network.Describe(pose.Sides, isRight), InkWeight);
        short[] End(bool isFoot) =>
            [.. Whole(_ends.Network.Describe(pose.Ends, isFoot), InkWeight), .. Whole(_tears.Describe(pose.Chip, isFoot), 1)];
        return [Along(isRight: true), End(isFoot: true), Along(isRight: false), End(isFoot: false)];
    }

    private sealed class Learner(View view, Rng random)
    {
        public View View => view;

        public JoinNetwork Network { get; } = new(view, random);

        public void Train(InkSums[] images, Gap gap, Allowance allowance)
        {
            // A stub has no room for both sides of a cut.
            var roomy = Array.FindAll(images, image => image.Width >= 2 * view.Depth + gap.Most);
            var sampler = new ChipCutSampler(roomy.Length > 0 ? roomy : images, view, gap, random);
            Network.Train(sampler, allowance);
        }
    }
}
