using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IslandGA.Core.Chips.Tables;

/// <summary>
/// The dot product of two edges' descriptions. A partial sum may wrap round; the whole sum is still exact.
/// </summary>
internal static class EdgeProduct
{
    /// <summary>A description in whole numbers. It is overwritten.</summary>
    public static short[] Whole(float[] description, float scale = ChipTable.EdgeScale)
    {
        var whole = new short[description.Length];
        TensorPrimitives.Multiply(description, scale, description);
        TensorPrimitives.Round<float>(description, description);
        TensorPrimitives.ConvertSaturating<float, short>(description, whole);
        return whole;
    }

    public static int OfScalar(ReadOnlySpan<short> one, ReadOnlySpan<short> other)
    {
        var sum = 0;
        for (var index = 0; index < one.Length; index++)
        {
            sum += one[index] * other[index];
        }

        return sum;
    }

    public static int Of(ReadOnlySpan<short> one, ReadOnlySpan<short> other)
    {
        var left = MemoryMarshal.Cast<short, Vector256<short>>(one);
        var right = MemoryMarshal.Cast<short, Vector256<short>>(other)[..left.Length];
        var sums = Vector256<int>.Zero;
        for (var index = 0; index < left.Length; index++)
        {
            sums += PairedProducts(left[index], right[index]);
        }

        var done = left.Length * Vector256<short>.Count;
        return Vector256.Sum(sums) + OfScalar(one[done..], other[done..]);
    }

    /// <summary>What the product would be on average if the rows of one edge were shuffled.</summary>
    /// <param name="counted">Only so many of each row's first channels count.</param>
    public static long Shuffled(ReadOnlySpan<short> one, ReadOnlySpan<short> other, int channels, int counted)
    {
        Span<int> sums = stackalloc int[2 * channels];
        AddRows(one, sums[..channels]);
        AddRows(other, sums[channels..]);
        var product = 0L;
        for (var channel = 0; channel < counted; channel++)
        {
            product += (long)sums[channel] * sums[channels + channel];
        }

        return product / (one.Length / channels);
    }

    /// <summary>From -1 to 1: how alike two edges change from row to row, where they lie side by side.</summary>
    /// <param name="rows">How many rows lower the second edge's centre lies.</param>
    public static double Correlation(ReadOnlySpan<short> one, ReadOnlySpan<short> other, int rows, int channels)
    {
        double Covariance(ReadOnlySpan<short> first, ReadOnlySpan<short> second) =>
            Of(first, second) - Shuffled(first, second, channels, channels);
        CutToOverlap(ref one, ref other, rows, channels);
        return one.IsEmpty
            ? 0
            : Covariance(one, other) / Math.Sqrt(1 + (Covariance(one, one) * Covariance(other, other)));
    }

    /// <summary>Cuts two edges down to the rows that lie side by side.</summary>
    /// <param name="rows">How many rows lower the second edge's centre lies.</param>
    public static void CutToOverlap(ref ReadOnlySpan<short> right, ref ReadOnlySpan<short> left, int rows, int channels)
    {
        var leftStart = (rows * channels) + ((right.Length - left.Length) / 2);
        var (start, end) = (Math.Max(leftStart, 0), Math.Min(leftStart + left.Length, right.Length));
        right = start < end ? right[start..end] : [];
        left = start < end ? left[(start - leftStart)..(end - leftStart)] : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRows(ReadOnlySpan<short> edge, Span<int> sums)
    {
        var lanes = Vector256<short>.Count;
        if (sums.Length < lanes)
        {
            for (var at = 0; at < edge.Length; at++)
            {
                sums[at % sums.Length] += edge[at];
            }

            return;
        }

        for (var next = 0; next < sums.Length; next += lanes)
        {
            // The last vector takes some channels a second time, rather than leave any to be added singly.
            var channel = Math.Min(next, sums.Length - lanes);
            var (lower, upper) = (Vector256<int>.Zero, Vector256<int>.Zero);
            for (var start = channel; start < edge.Length; start += sums.Length)
            {
                var row = Vector256.Create(edge[start..]);
                lower += Vector256.WidenLower(row);
                upper += Vector256.WidenUpper(row);
            }

            lower.CopyTo(sums[channel..]);
            upper.CopyTo(sums[(channel + Vector256<int>.Count)..]);
        }
    }

    private static Vector256<int> PairedProducts(Vector256<short> one, Vector256<short> other) =>
        Avx2.IsSupported
            ? Avx2.MultiplyAddAdjacent(one, other)
            : (Vector256.WidenLower(one) * Vector256.WidenLower(other))
                + (Vector256.WidenUpper(one) * Vector256.WidenUpper(other));
}
