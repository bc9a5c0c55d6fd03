using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Learns from the chips themselves how ink runs across a cut: one network for the long edges, one for the ends.
/// </summary>
internal sealed class ChipLearning
{
    /// <summary>The training that comes before the kerf is measured, as a share of that which follows.</summary>
    private const double BeforeGauging = 0.4;

    /// <summary>The share by which one tear frays more or less than the usual one.</summary>
    private const float SpreadOfFray = 0.5f;

    private readonly Learner _sides;
    private readonly Learner _ends;

    /// <param name="gaugeWith">Makes a gauge that reads the long edges with a network.</param>
    public ChipLearning(
        ChipSet chips,
        ChipInk ink,
        PoseInk[] examples,
        ulong seed,
        Allowance allowance,
        Func<JoinNetwork, KerfGauge> gaugeWith
    )
    {
        _sides = new Learner(ChipViews.OfSides(ink), [.. examples.Select(pose => pose.Sides)], new Rng(seed));
        _ends = new Learner(ChipViews.OfEnds(ink), [.. examples.Select(pose => pose.Ends)], new Rng(~seed));

        void TrainSides()
        {
            var kerf = default(Gap);
            if (chips.AreWorn)
            {
                _sides.Train(KerfGauge.Bridged, BeforeGauging, allowance.Share(BeforeGauging / (1 + BeforeGauging)));
                kerf = allowance.Spent < 1 ? gaugeWith(Sides).Measure() : KerfGauge.Bridged;
            }

            Kerf = (kerf.Least + kerf.Most) / 2 * chips.Scale;
            _sides.Train(kerf, effort: 1, allowance.Share(1));
        }

        var fray = new Gap(
            (1 - SpreadOfFray) * chips.Fray / chips.Scale,
            (1 + SpreadOfFray) * chips.Fray / chips.Scale
        );
        Parallel.Invoke(TrainSides, () => _ends.Train(fray, effort: 1, allowance));
    }

    public JoinNetwork Sides => _sides.Network;

    public JoinNetwork Ends => _ends.Network;

    /// <summary>The paper that is missing between two strips, in the chips' pixels.</summary>
    public float Kerf { get; private set; }

    private sealed class Learner(View view, InkSums[] images, Rng random)
    {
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
