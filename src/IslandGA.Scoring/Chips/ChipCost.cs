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

    /// <summary>The training that comes before the kerf is measured, as a share of that which follows.</summary>
    private const double BeforeGauging = 0.4;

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
        _sides = new Learner(ChipViews.OfSides(_ink), [.. _ink.All.Select(pose => pose.Sides)], new Rng(seed));
        _ends = new Learner(ChipViews.OfEnds(_ink), [.. _ink.All.Select(pose => pose.Ends)], new Rng(~seed));

        var fray = new Gap(0.5f * chips.Fray / chips.Scale, 1.5f * chips.Fray / chips.Scale);
        Parallel.Invoke(() => TrainSides(allowance), () => _ends.Train(fray, effort: 1, allowance));
    }

    /// <summary>The paper that is missing between two strips, in the chips' pixels.</summary>
    public float Kerf { get; private set; }

    public ChipTable Table(CancellationToken interrupt)
    {
        var table = TableOf(pose =>
            [SideOf(pose, isRight: true), EndOf(pose, isFoot: true), SideOf(pose, isRight: false), EndOf(pose, isFoot: false)]
        );
        return table with { Shortlist = new Shortlister(table).Shortlist(interrupt) };
    }

    /// <summary>Each of the two edges in a product carries the root of its weight.</summary>
    private static short[] Whole(float[] description, float weight)
    {
        var scale = MathF.Sqrt(weight) * ChipTable.EdgeScale;
        return Array.ConvertAll(description, value =>
            (short)Math.Clamp(MathF.Round(value * scale), -short.MaxValue, short.MaxValue)
        );
    }

    private void TrainSides(Allowance allowance)
    {
        var kerf = default(Gap);
        if (_chips.AreWorn)
        {
            _sides.Train(KerfGauge.Bridged, BeforeGauging, allowance.Share(BeforeGauging / (1 + BeforeGauging)));
            ChipTable TableWith(int right, int left) =>
                TableOf(pose => [SideOf(pose, isRight: true, right), [], SideOf(pose, isRight: false, left), []]);
            kerf = allowance.Spent < 1 ? new KerfGauge(TableWith).Measure() : KerfGauge.Bridged;
        }

        Kerf = (kerf.Least + kerf.Most) / 2 * _chips.Scale;
        _sides.Train(kerf, effort: 1, allowance.Share(1));
    }

    /// <param name="edgesOf">In the order of <see cref="Core.Layouts.Side"/>.</param>
    private ChipTable TableOf(Func<PoseInk, short[][]> edgesOf)
    {
        var edges = _ink
            .OfPoses.AsParallel()
            .AsOrdered()
            .SelectMany(pose =>
                pose is null
                    ?
                    [
                        [],
                        [],
                        [],
                        [],
                    ]
                    : edgesOf(pose)
            );
        var placings = _ink.All.Count() * (double)_chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        return new ChipTable(
            _chips.Sizes,
            Array.ConvertAll(_chips.Leanings, leaning => (int)(leaning * ChipTable.Unit)),
            _sides.View.Outputs,
            [.. edges],
            Shortlist: [],
            MergeCost: (int)(Math.Max(Math.Log(placings) - MergeRebate, 1) * ChipTable.Unit)
        );
    }

    private short[] SideOf(PoseInk pose, bool isRight, int inset = 0) =>
        Whole(_sides.Network.Describe(pose.Sides, isRight, inset), InkWeight);

    private short[] EndOf(PoseInk pose, bool isFoot) =>
        [.. Whole(_ends.Network.Describe(pose.Ends, isFoot), InkWeight), .. Whole(_tears.Describe(pose.Chip, isFoot), 1)];

    private sealed class Learner(View view, InkSums[] images, Rng random)
    {
        public View View => view;

        public JoinNetwork Network { get; } = new(view, random);

        public void Train(Gap gap, double effort, Allowance allowance)
        {
            // A stub has no room for both sides of a cut.
            var roomy = Array.FindAll(images, image => image.Width >= 2 * view.Depth + gap.Most);
            var sampler = new ChipCutSampler(roomy.Length > 0 ? roomy : images, view, gap, random);
            Network.Train(sampler, (int)(effort * view.Steps), allowance);
        }
    }
}
