using System.Numerics.Tensors;

namespace IslandGA.Scoring.Terms;

/// <summary>Finds the weights under which known joins stand out best from their rivals.</summary>
internal static class WeightFit
{
    /// <summary>
    /// Short steps keep Newton's method from overshooting, and so many of them can cross the usual range.
    /// </summary>
    private const float LongestStep = 0.1f;
    private const int Sweeps = 12;

    /// <summary>No term is ever silenced, nor believed much beyond what it says.</summary>
    private const float LeastWeight = 0.05f;
    private const float MostWeight = 1.5f;

    /// <summary>In nats. Chances beyond that would be denormal numbers, which are slow.</summary>
    private const float Hopeless = 40;

    /// <summary>
    /// How strongly the weights are held to where they started. It decides when there are few joins to learn from.
    /// </summary>
    private const float Stiffness = 10;

    /// <summary>Some of the known joins are wrong. One that is less likely than this loses its say.</summary>
    private const float Outlier = 1e-4f;

    /// <param name="contests">For each known join: its score under every term, then the scores of its rivals.</param>
    public static float[] Fit(IReadOnlyList<float[][]> contests, float[] start)
    {
        float[] weights = [.. start];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            // Newton's method, a weight at a time.
            for (var term = 0; term < weights.Length; term++)
            {
                var (slope, curvature) = (Stiffness * (start[term] - weights[term]), Stiffness);
                foreach (var contest in contests)
                {
                    var (pull, variance) = Pull(contest, weights, term);
                    (slope, curvature) = (slope + pull, curvature + variance);
                }

                var step = Math.Clamp(slope / curvature, -LongestStep, LongestStep);
                weights[term] = Math.Clamp(weights[term] + step, LeastWeight, MostWeight);
            }
        }

        return weights;
    }

    private static (float Pull, float Variance) Pull(float[][] contest, float[] weights, int term)
    {
        Span<float> chances = stackalloc float[contest.Length];
        for (var entry = 0; entry < contest.Length; entry++)
        {
            chances[entry] = TensorPrimitives.Dot(contest[entry], weights);
        }

        TensorPrimitives.Subtract(chances, TensorPrimitives.Max(chances), chances);
        TensorPrimitives.Max(chances, -Hopeless, chances);
        TensorPrimitives.SoftMax(chances, chances);
        var (mean, square) = (0f, 0f);
        for (var entry = 0; entry < contest.Length; entry++)
        {
            var lead = contest[0][term] - contest[entry][term];
            (mean, square) = (mean + (chances[entry] * lead), square + (chances[entry] * lead * lead));
        }

        return (mean * chances[0] / (chances[0] + Outlier), square - (mean * mean));
    }
}
