using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// Whether the steps in ink on the two sides of a cut, such as baselines, lie as far apart as they do within shreds. It
/// needs no single pitch, so it also serves pages with several sizes of type.
/// </summary>
internal static class SpacingTerm
{
    private const int LongestWindow = 300;
    private const int PairsSampled = 4000;

    /// <summary>
    /// These keep ink without steps, or without a regular spacing, from being scaled up into evidence.
    /// </summary>
    private const float FlatSteps = 0.0004f;
    private const float LeastSpread = 0.02f;

    /// <summary>Nearer steps than this are one and the same, smoothed.</summary>
    private const int LeastLag = 4;

    private static readonly float[] Smoothing = [0.028f, 0.066f, 0.124f, 0.18f, 0.204f, 0.18f, 0.124f, 0.066f, 0.028f];

    public static ProductTerm For(IReadOnlyList<float[]> profiles, int loss)
    {
        var window = Math.Min(profiles[0].Length - 1, LongestWindow);
        var before = new Matrix(profiles.Count, window);
        var after = new Matrix(profiles.Count, window);
        var trailing = new Matrix(profiles.Count, window);
        for (var index = 0; index < profiles.Count; index++)
        {
            StepsOf(profiles[index].AsSpan(^(window + 1)), before.Row(index));
            StepsOf(profiles[index].AsSpan(0, window + 1), after.Row(index));
        }

        var correlation = Autocorrelation(after);
        Parallel.For(0, profiles.Count, Cores.OneThreadEach, index =>
        {
            // What the steps before the cut lead one to expect after it.
            for (var near = 1; near + loss < window; near++)
            {
                var reach = correlation.AsSpan(near + loss + 1);
                TensorPrimitives.MultiplyAdd(
                    reach,
                    before[index, window - near],
                    trailing.Row(index)[..reach.Length],
                    trailing.Row(index)[..reach.Length]
                );
            }
        });

        // Scaled so that chance gives a spread of about one; less if the ink has no regular spacing.
        float ScoreOf(int pair) =>
            TensorPrimitives.Dot(trailing.Row(pair % profiles.Count), after.Row(StrangerOf(pair) % profiles.Count));
        var spread = MathF.Sqrt(Enumerable.Range(0, PairsSampled).Select(ScoreOf).Average(score => score * score));
        TensorPrimitives.Divide(trailing.Values, spread + LeastSpread, trailing.Values);
        return new ProductTerm(trailing, after);
    }

    /// <summary>Steps by a ratio of two primes, so that the pairs do not repeat with the number of images.</summary>
    private static int StrangerOf(int pair) => pair * 7919 / 13;

    private static void StepsOf(ReadOnlySpan<float> profile, Span<float> steps)
    {
        for (var at = 0; at < steps.Length; at++)
        {
            for (var tap = 0; tap < Smoothing.Length; tap++)
            {
                var from = at + tap - (Smoothing.Length / 2);
                steps[at] +=
                    from < 0 || from >= steps.Length ? 0 : Smoothing[tap] * (profile[from + 1] - profile[from]);
            }
        }

        TensorPrimitives.Divide(steps, MathF.Sqrt(TensorPrimitives.SumOfSquares(steps) + FlatSteps), steps);
    }

    private static float[] Autocorrelation(Matrix steps)
    {
        var correlation = new float[steps.Columns];
        for (var lag = 0; lag < correlation.Length; lag++)
        {
            for (var row = 0; row < steps.Rows; row++)
            {
                // The longest lags rest on few pairs, and fade out.
                correlation[lag] +=
                    TensorPrimitives.Dot(steps.Row(row)[lag..], steps.Row(row)[..^lag])
                    / Math.Max(steps.Columns - lag, steps.Columns / 8f);
            }
        }

        TensorPrimitives.Divide(correlation, correlation[0] + 1e-9f, correlation);
        correlation.AsSpan(0, Math.Min(LeastLag, correlation.Length)).Clear();
        return correlation;
    }
}
