using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace IslandGA.Scoring;

/// <summary>
/// How ink is spread over a shred's rows or columns. Square roots let a single stroke count beside a full line.
/// </summary>
internal static class InkProfile
{
    /// <summary>The profile's value where 3% of the pixels are ink. Less than that may be the paper's noise.</summary>
    public const float Faint = 0.2f;

    /// <summary>Added before the root is taken, which would otherwise magnify the paper's noise.</summary>
    private const float Floor = 0.01f;

    /// <summary>A profile that varies less than this is as good as flat.</summary>
    private const float FlatVariance = 0.0005f;

    /// <summary>In pixels: more than two lines of large print at 600 dpi.</summary>
    private const int LongestPitch = 400;

    /// <summary>A weaker peak of the autocorrelation is chance.</summary>
    private const float LeastPeak = 0.15f;
    private const float NearlyHighest = 0.75f;

    /// <summary>As a factor of its start. The next multiple of the pitch lies well beyond.</summary>
    private const double WidthOfPeak = 1.3;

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

    /// <summary>The share of ink that a value of a profile stands for.</summary>
    public static float ShareOf(float value) => (value * value) - Floor;

    /// <summary>
    /// Centres a profile and scales it to length one, or to less if it is nearly flat. Dot products are then
    /// correlations.
    /// </summary>
    public static void Normalize(ReadOnlySpan<float> profile, Span<float> normal)
    {
        TensorPrimitives.Subtract(profile, TensorPrimitives.Average(profile), normal);
        TensorPrimitives.Divide(
            normal,
            MathF.Sqrt(TensorPrimitives.SumOfSquares(normal) + (normal.Length * FlatVariance)),
            normal
        );
    }

    /// <summary>The distance at which the profiles repeat, such as the line pitch, or null if they do not.</summary>
    public static int? PitchOf(IReadOnlyList<float[]> profiles)
    {
        var length = profiles[0].Length;
        var correlation = new float[Math.Min(length * 7 / 8, LongestPitch)];
        var one = new float[length];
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
        bool IsPeak(int lag) =>
            correlation[lag] > LeastPeak && correlation[lag] >= Math.Max(correlation[lag - 1], correlation[lag + 1]);
        int[] peaks = trough > 0 ? [.. Enumerable.Range(0, correlation.Length - 1).Skip(trough).Where(IsPeak)] : [];
        if (peaks.Length == 0)
        {
            return null;
        }

        // Multiples of the pitch peak as well, so take the top of the first peak that is nearly the highest.
        var first = peaks.First(lag => correlation[lag] >= NearlyHighest * peaks.Max(peak => correlation[peak]));
        return peaks.Where(lag => lag >= first && lag < first * WidthOfPeak).MaxBy(lag => correlation[lag]);
    }

    private static float[] Softened(float[] sums, int pixels)
    {
        TensorPrimitives.Divide(sums, 255f * pixels, sums);
        TensorPrimitives.Add(sums, Floor, sums);
        TensorPrimitives.Sqrt(sums, sums);
        return sums;
    }
}
