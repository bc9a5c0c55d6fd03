using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Learns from the chips themselves how ink runs across a cut, with one network for the long edges and one for the ends,
/// and describes every edge for the cost table.
/// </summary>
internal sealed class ChipCost
{
    /// <summary>Neighbouring rows of an edge repeat each other's evidence, so their sum counts for this share.</summary>
    private static readonly float SideWeight = Knob.F("sw", 0.7f), EndWeight = Knob.F("ew", 0.7f);

    /// <summary>In nats. The ways to place a fragment are fewer than its rows say, as the layout allows each some play.</summary>
    private static readonly float MergeRebate = Knob.F("merge", 2);

    /// <summary>What a real blade takes between two strips, in scaled pixels.</summary>
    private static readonly Gap Kerf = new(Knob.F("gap0", -2), Knob.F("gap1", 3));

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
        Train([], [], 1, allowance);
    }

    /// <summary>Learns on, now also from joins that a search is sure of, which show what real edges have lost.</summary>
    public void Refine(IEnumerable<Join> sureJoins, ChipTable table, Allowance allowance)
    {
        var (alongside, endToEnd) = (new List<KnownJoin>(), new List<KnownJoin>());
        foreach (var join in sureJoins.Select(table.Usual))
        {
            if ((_ink.OfPoses[join.Pose], _ink.OfPoses[join.Other]) is not ({ } first, { } second))
            {
                continue;
            }

            if (join.Side == Side.Bottom)
            {
                endToEnd.Add(new KnownJoin(first.Ends, second.Ends, 0));
            }
            else if (PixelsOf(_chips.Sizes.OverlapOf(join)) > _sides.View.CropLength)
            {
                var offset = PixelsOf(join.Offset) + ((first.Sides.Height - second.Sides.Height) / 2f);
                alongside.Add(new KnownJoin(first.Sides, second.Sides, offset));
            }
        }

        Train(alongside, Knob.Int("knownends", 0) > 0 ? endToEnd : [], Knob.Get("again", 1), allowance);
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

    private static float PixelsOf(int steps) => (float)steps * ChipSet.PixelsOfRow / ChipSizes.StepsOfRow;

    /// <summary>Each of the two edges in a product carries the root of its weight.</summary>
    private static short[] Whole(float[] description, float weight)
    {
        var scale = MathF.Sqrt(weight) * ChipTable.EdgeScale;
        return Array.ConvertAll(description, value => (short)Math.Clamp(MathF.Round(value * scale), -short.MaxValue, short.MaxValue));
    }

    private void Train(List<KnownJoin> alongside, List<KnownJoin> endToEnd, double effort, Allowance allowance)
    {
        var kerf = _chips.AreWorn ? Kerf : default;
        var fray = new Gap(0.5f * _chips.Fray / _chips.Scale, 1.5f * _chips.Fray / _chips.Scale);
        Parallel.Invoke(
            () => _sides.Train([.. _ink.All.Select(pose => pose.Sides)], kerf, alongside, effort, allowance),
            () => _ends.Train([.. _ink.All.Select(pose => pose.Ends)], fray, endToEnd, effort, allowance)
        );
    }

    /// <summary>In the order of <see cref="Side"/>.</summary>
    private short[][] EdgesOf(PoseInk? pose)
    {
        if (pose is null)
        {
            return [[], [], [], []];
        }

        short[] Along(bool isRight) => Whole(_sides.Network.Describe(pose.Sides, isRight), SideWeight);
        short[] End(bool isFoot) =>
            [.. Whole(_ends.Network.Describe(pose.Ends, isFoot), EndWeight), .. Whole(_tears.Describe(pose.Chip, isFoot), 1)];
        return [Along(isRight: true), End(isFoot: true), Along(isRight: false), End(isFoot: false)];
    }

    private sealed class Learner(View view, Rng random)
    {
        public View View => view;

        public JoinNetwork Network { get; } = new(view, random);

        public void Train(InkSums[] images, Gap gap, List<KnownJoin> known, double effort, Allowance allowance)
        {
            // A stub has no room for both sides of a cut.
            var roomy = Array.FindAll(images, image => image.Width >= 2 * view.Depth + gap.Most);
            var sampler = new ChipCutSampler(roomy.Length > 0 ? roomy : images, view, gap, random) { Known = known };
            Network.Train(sampler, (int)(view.Steps * effort), allowance);
        }
    }
}
