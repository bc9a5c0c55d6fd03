using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Scoring.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring;

/// <summary>Turns the terms of one axis, and what is likely before any pixel is seen, into the cost of every join.</summary>
/// <param name="images">The ink of a blank shred, and then of each pose.</param>
internal sealed class AxisCosts(GreyImage[] images, TermMix terms, Margins margins, Wear wear)
{
    /// <summary>A heading breaks the rhythm for a whole row of joins at once, so coarse evidence against one join stays small.</summary>
    private const float CoarseFloor = -1;

    /// <summary>Most edges have a neighbour. Without this, parts of a page that meet in white paper would drift apart.</summary>
    private const float Cohesion = 2;

    /// <summary>The best of several shifts fits well by luck, but no more than so many are likely enough to count.</summary>
    private const int LikelyShifts = 5;

    /// <summary>The second look sees some of what the other terms do.</summary>
    private const float CorrectionWeight = 0.7f;

    /// <summary>A rule may end just at the cut, and ink may run off the page, so no edge rules a join out altogether.</summary>
    private readonly float _fineFloor = -Math.Max(15, 0.1f * images[0].Height);

    private readonly float _cohesion = Cohesion - (MathF.Log(Math.Min(wear.Shifts.Length, LikelyShifts)) / 2);

    /// <summary>From the <see cref="SecondLook"/>, if there has been one.</summary>
    public ILookup<int, (int Second, float Correction)>? Corrections { get; set; }

    /// <param name="holeShare">The chance that an empty cell is a lost shred. Ink may well run into one of those.</param>
    public JoinCosts Build(float unit, float holeShare)
    {
        var count = images.Length;
        var costs = new JoinCostsBuilder(count - 1, unit);
        Parallel.For(
            0,
            (count + ITerm.Block - 1) / ITerm.Block,
            Cores.OneThreadEach,
            () => (Scores: terms.NewScores(), Fine: terms.NewBlock(), Coarse: terms.NewBlock()),
            (block, _, buffers) =>
            {
                var start = block * ITerm.Block;
                var firsts = Math.Min(ITerm.Block, count - start);
                SumTerms(start, buffers.Scores, buffers.Fine, buffers.Coarse);
                var rows = MemoryMarshal.Cast<float, int>(buffers.Scores[0].Values.AsSpan());
                for (var second = 0; second < count; second++)
                {
                    var fine = buffers.Fine.Row(second);
                    var coarse = buffers.Coarse.Row(second);
                    for (var column = 0; column < firsts; column++)
                    {
                        var score =
                            start + column == 0 || second == 0
                                ? BesideEmpty(start + column, second, fine[column], coarse[column], holeShare)
                                : fine[column] + coarse[column] + _cohesion;
                        rows[(column * count) + second] = (int)MathF.Round(-unit * score);
                    }
                }

                for (var column = 0; column < firsts; column++)
                {
                    costs.AddRow(start + column - 1, rows.Slice(column * count, count));
                }

                return buffers;
            },
            _ => { }
        );
        return costs.Build();
    }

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

    /// <param name="scores">Room for each term's scores, which is free again afterwards.</param>
    private void SumTerms(int start, Matrix[] scores, Matrix fine, Matrix coarse)
    {
        terms.Score(start, scores);
        terms.Sum(scores, coarse: false, fine);
        terms.Sum(scores, coarse: true, coarse);
        for (var column = 0; column < ITerm.Block; column++)
        {
            foreach (var (second, correction) in Corrections?[start + column] ?? [])
            {
                fine[second, column] += CorrectionWeight * correction;
            }
        }

        KeepAbove(_fineFloor, fine.Values, scores[0].Values);
        KeepAbove(CoarseFloor, coarse.Values, scores[0].Values);
    }

    private float BesideEmpty(int first, int second, float fine, float coarse, float holeShare)
    {
        // Two bare margins fit each other well. Each earns half of that beside blank, so joining them gains nothing.
        var besideBlank = fine + margins.Of(first, second) + (first == second ? 0 : Math.Max(coarse, 0) / 2);
        return holeShare == 0
            ? besideBlank
            : (float)Math.Log(((1 - holeShare) * Math.Exp(Math.Min(besideBlank, 600))) + holeShare);
    }
}
