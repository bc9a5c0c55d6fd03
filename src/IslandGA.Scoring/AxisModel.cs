using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Scoring.Networks;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>Learns and scores the joins across vertical cuts. The other axis is the same on transposed images.</summary>
internal sealed class AxisModel
{
    /// <summary>Training reads a sample of this size, so its time does not grow with the bag.</summary>
    private const int SamplePixels = 12_000_000;

    /// <summary>A heading breaks the rhythm for a whole row of joins at once, so coarse evidence against one join stays small.</summary>
    private const float CoarseFloor = -1;

    /// <summary>Most edges have a neighbour. Without this, parts of a page that meet in white paper would drift apart.</summary>
    private const float Cohesion = 1.5f;

    /// <summary>About three lines of text.</summary>
    private const int StretchLength = 200;

    private readonly int _images;
    private readonly Margins _margins;

    /// <summary>A rule may end just at the cut, and ink may run off the page, so no edge rules a join out altogether.</summary>
    private readonly float _fineFloor;

    private AxisModel(GreyImage[] images, GreyImage[] examples, Wear wear, Allowance allowance, Rng random)
    {
        var (width, length) = (images[0].Width, images[0].Height);
        var profiles = images.AsParallel().AsOrdered().Select(InkProfile.OfColumns).ToArray();
        (_images, _margins, _fineFloor, Wear) = (images.Length, new Margins(profiles), -Math.Max(15, 0.1f * length), wear);
        Terms = new TermMix(images.Length, Wear.Shifts, Math.Max(1, length / StretchLength));
        Terms.Add(new ContextTerm(images, examples, Wear.Loss), isCoarse: false, Wear.IsRough ? 0.05f : 0.3f);
        Terms.Add(ProfileTerm.OfRows(images), isCoarse: true, 0.4f);
        if (width < 3)
        {
            return;
        }

        Terms.Add(SpacingTerm.For(profiles, Wear.Loss), isCoarse: true, 0.7f);
        if (ProfileTerm.OfPitch(profiles, Wear.Loss) is { } pitch)
        {
            Terms.Add(pitch, isCoarse: true, 0.5f);
        }

        AddNetworks(images, Array.ConvertAll(examples, example => new InkSums(example)), allowance, random);
    }

    public Wear Wear { get; }

    public TermMix Terms { get; }

    /// <summary>Finds out how the cuts are worn, and trains for that.</summary>
    /// <param name="images">The ink of a blank shred, and then of each pose.</param>
    public static AxisModel Train(GreyImage[] images, Allowance allowance, Rng random)
    {
        if (WearGauge.IsStrip(images[0]))
        {
            Rim.Remove(images);
        }

        var examples = images[1..];
        random.Shuffle(examples.AsSpan());
        GreyImage[] Sample(int pixels) => examples[..Math.Clamp(pixels / images[0].Pixels.Length, 1, examples.Length)];
        Survey Pilot(Wear wear) => new AxisModel(images, Sample(SamplePixels), wear, allowance.ForPilot(), random).Terms.Survey();

        var wear = allowance.Spent < 1 ? new WearGauge(images, Sample(SamplePixels / 12)).Estimate(Pilot) : default;
        return new AxisModel(images, Sample(SamplePixels), wear, allowance, random);
    }

    /// <param name="holeShare">The chance that an empty cell is a lost shred. Ink may well run into one of those.</param>
    public JoinCosts Costs(float unit, float holeShare)
    {
        var costs = new JoinCostsBuilder(_images - 1, unit);
        var cohesion = Cohesion - (MathF.Log(Wear.Shifts.Length) / 2);
        var blocks = (_images + ITerm.Block - 1) / ITerm.Block;
        Parallel.For(
            0,
            blocks,
            Cores.OneThreadEach,
            () => (Scores: Terms.NewScores(), Fine: Terms.NewBlock(), Coarse: Terms.NewBlock()),
            (block, _, buffers) =>
            {
                var (start, scratch) = (block * ITerm.Block, buffers.Scores[0].Values);
                Terms.Score(start, buffers.Scores);
                Terms.Sum(buffers.Scores, coarse: false, buffers.Fine);
                Terms.Sum(buffers.Scores, coarse: true, buffers.Coarse);
                KeepAbove(_fineFloor, buffers.Fine.Values, scratch);
                KeepAbove(CoarseFloor, buffers.Coarse.Values, scratch);
                var rows = MemoryMarshal.Cast<float, int>(scratch.AsSpan());
                for (var second = 0; second < _images; second++)
                {
                    var fine = buffers.Fine.Row(second);
                    var coarse = buffers.Coarse.Row(second);
                    for (var column = 0; column < Math.Min(ITerm.Block, _images - start); column++)
                    {
                        // Two bare margins fit each other well. Each earns half of that beside blank, so joining them gains nothing.
                        var score =
                            start + column == 0 || second == 0
                                ? BesideEmpty(
                                    fine[column]
                                        + _margins.Of(start + column, second)
                                        + (start + column == second ? 0 : Math.Max(coarse[column], 0) / 2),
                                    holeShare
                                )
                                : fine[column] + coarse[column] + cohesion;
                        rows[(column * _images) + second] = (int)MathF.Round(-unit * score);
                    }
                }

                for (var column = 0; column < Math.Min(ITerm.Block, _images - start); column++)
                {
                    costs.AddRow(start + column - 1, rows.Slice(column * _images, _images));
                }

                return buffers;
            },
            _ => { }
        );
        return costs.Build();
    }

    private static float BesideEmpty(float besideBlank, float holeShare) =>
        holeShare == 0 ? besideBlank : (float)Math.Log(((1 - holeShare) * Math.Exp(Math.Min(besideBlank, 600))) + holeShare);

    /// <summary>Bends the scores smoothly so that they stay above the floor: log(exp(floor) + exp(score)).</summary>
    private static void KeepAbove(float floor, float[] scores, float[] bend)
    {
        TensorPrimitives.Subtract(scores, floor, bend);
        TensorPrimitives.CopySign(bend, -1, bend);
        TensorPrimitives.Max(bend, -20, bend);
        TensorPrimitives.Exp(bend, bend);
        TensorPrimitives.Add(bend, 1, bend);
        TensorPrimitives.Log(bend, bend);
        TensorPrimitives.Max(scores, floor, scores);
        TensorPrimitives.Add(scores, bend, scores);
    }

    private void AddNetworks(GreyImage[] images, InkSums[] examples, Allowance allowance, Rng random)
    {
        var (width, length) = (images[0].Width - Wear.Loss, images[0].Height);

        // Along a strip, the coarse networks say the same thing line after line.
        var coarse = 0.3f * Math.Min(1, 2f * StretchLength / length);
        (View View, double Share, float Weight)[] wanted =
        [
            (View.Rhythm(width, length), 0.1, coarse),
            (View.Lines(width, length), 0.2, coarse),
            (View.Strokes(width, length), 1, 0.55f),
        ];

        // Frayed edges take longer to learn, and a strip has so much edge that the last steps still pay.
        var effort = WearGauge.IsStrip(images[0]) ? Allowance.MostEffort : allowance.Effort;
        var trained = new List<(JoinNetwork Network, bool IsCoarse, float Weight)>();
        foreach (var (view, share, weight) in wanted.Where(_ => allowance.Spent < 1))
        {
            trained.Add(
                (new JoinNetwork(view with { Steps = (int)(view.Steps * effort) }, random), view.IsCoarse, weight)
            );
            trained[^1].Network.Train(examples, Wear, allowance.Share(share));
        }

        trained.ForEach(entry => Terms.Add(entry.Network.TermFor(images), entry.IsCoarse, entry.Weight));
    }
}
