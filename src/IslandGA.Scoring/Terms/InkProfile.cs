using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Terms;

/// <summary>How ink is spread over a shred's rows or columns. Square roots let a single stroke count beside a full line.</summary>
internal static class InkProfile
{
    /// <summary>The profile's value where 3% of the pixels are ink. Less than that may be the paper's noise.</summary>
    public const float Faint = 0.2f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] OfRows(GreyImage ink)
    {
        var profile = new float[ink.Height];
        for (var y = 0; y < profile.Length; y++)
        {
            var sum = 0;
            foreach (var value in ink.Row(y))
            {
                sum += value;
            }

            profile[y] = sum;
        }

        return Softened(profile, ink.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] OfColumns(GreyImage ink)
    {
        var profile = new float[ink.Width];
        for (var y = 0; y < ink.Height; y++)
        {
            var row = ink.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                profile[x] += row[x];
            }
        }

        return Softened(profile, ink.Height);
    }

    /// <summary>Centres a profile and scales it to length one, or to less if it is nearly flat. Dot products are then correlations.</summary>
    public static void Normalize(ReadOnlySpan<float> profile, Span<float> normal)
    {
        TensorPrimitives.Subtract(profile, TensorPrimitives.Average(profile), normal);
        TensorPrimitives.Divide(
            normal,
            MathF.Sqrt(TensorPrimitives.SumOfSquares(normal) + (normal.Length * 0.0005f)),
            normal
        );
    }

    /// <summary>The distance at which the profiles repeat, such as the line pitch, or null if they do not.</summary>
    public static int? PitchOf(IReadOnlyList<float[]> profiles)
    {
        var length = profiles[0].Length;
        var correlation = new float[Math.Min(length * 7 / 8, 400)];
        var (one, other) = (new float[length], new float[length]);
        for (var lag = 0; lag < correlation.Length; lag++)
        {
            var (product, energy) = (0f, 1e-6f);
            foreach (var profile in profiles)
            {
                TensorPrimitives.Subtract(profile, TensorPrimitives.Average(profile), one);
                product += TensorPrimitives.Dot(one.AsSpan(lag), one.AsSpan(0, length - lag));
                energy +=
                    (
                        TensorPrimitives.SumOfSquares(one.AsSpan(lag))
                        + TensorPrimitives.SumOfSquares(one.AsSpan(0, length - lag))
                    ) / 2;
            }

            correlation[lag] = product / energy;
        }

        var trough = Array.FindIndex(correlation, value => value < 0);
        var peaks = Enumerable
            .Range(0, correlation.Length - 1)
            .Skip(Math.Max(trough, 1))
            .Where(lag =>
                trough > 0
                && correlation[lag] > 0.15f
                && correlation[lag] >= Math.Max(correlation[lag - 1], correlation[lag + 1])
            )
            .ToArray();
        if (peaks.Length == 0)
        {
            return null;
        }

        // Multiples of the pitch peak as well, so take the top of the first peak that is nearly the highest.
        var first = peaks.First(lag => correlation[lag] >= 0.75f * peaks.Max(peak => correlation[peak]));
        return peaks.Where(lag => lag >= first && lag < first * 1.3).MaxBy(lag => correlation[lag]);
    }

    private static float[] Softened(float[] sums, int pixels)
    {
        TensorPrimitives.Divide(sums, 255f * pixels, sums);
        TensorPrimitives.Add(sums, 0.01f, sums);
        TensorPrimitives.Sqrt(sums, sums);
        return sums;
    }
}
