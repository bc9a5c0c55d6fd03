using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Edges;

/// <summary>Filters for values that run along an edge.</summary>
internal static class Lines
{
    /// <summary>Rows at another scale about a middle, each the mean of those that it covers.</summary>
    /// <param name="middle">The place among the rows that becomes the middle of the result.</param>
    /// <param name="scale">The rows that make one of the result's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix Scaled(Matrix rows, float middle, float scale, int count)
    {
        var scaled = new Matrix(count, rows.Columns);
        for (var row = 0; row < count; row++)
        {
            var top = middle + ((row - (count / 2f)) * scale);
            var sums = scaled.Row(row);
            for (var source = Math.Max(0, (int)top); source < Math.Min(rows.Rows, top + scale); source++)
            {
                var covered = MathF.Min(source + 1, top + scale) - MathF.Max(source, top);
                TensorPrimitives.MultiplyAdd(rows.Row(source), covered / scale, sums, sums);
            }
        }

        return scaled;
    }

    /// <summary>A running mean, taken twice. Beyond its ends, the line goes on as it ended.</summary>
    /// <param name="reach">Of each mean, to either side.</param>
    public static float[] Smoothed(float[] line, float reach) => RunningMean(RunningMean(line, reach), reach);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] RunningMean(float[] line, float reach)
    {
        var (means, whole) = (new float[line.Length], (int)reach);
        float At(int place) => line[Math.Clamp(place, 0, line.Length - 1)];
        var sum = 0f;
        for (var place = -whole; place <= whole; place++)
        {
            sum += At(place);
        }

        for (var place = 0; place < line.Length; place++)
        {
            var rims = (reach - whole) * (At(place - whole - 1) + At(place + whole + 1));
            means[place] = (sum + rims) / ((2 * reach) + 1);
            sum += At(place + whole + 1) - At(place - whole);
        }

        return means;
    }
}
