using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IslandGA.Core.Chips;

/// <summary>The dot product of two edges' descriptions. A partial sum may wrap round; the whole sum is still exact.</summary>
internal static class EdgeProduct
{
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
    public static long Shuffled(ReadOnlySpan<short> one, ReadOnlySpan<short> other, int channels)
    {
        Span<int> sums = stackalloc int[2 * channels];
        AddRows(one, sums[..channels]);
        AddRows(other, sums[channels..]);
        var product = 0L;
        for (var channel = 0; channel < channels; channel++)
        {
            product += (long)sums[channel] * sums[channels + channel];
        }

        return product / (one.Length / channels);
    }

    private static void AddRows(ReadOnlySpan<short> edge, Span<int> sums)
    {
        var channel = 0;
        for (; channel + Vector256<short>.Count <= sums.Length; channel += Vector256<short>.Count)
        {
            var (lower, upper) = (Vector256<int>.Zero, Vector256<int>.Zero);
            for (var start = channel; start < edge.Length; start += sums.Length)
            {
                var row = Vector256.Create(edge[start..]);
                (lower, upper) = (lower + Vector256.WidenLower(row), upper + Vector256.WidenUpper(row));
            }

            lower.CopyTo(sums[channel..]);
            upper.CopyTo(sums[(channel + Vector256<int>.Count)..]);
        }

        for (; channel < sums.Length; channel++)
        {
            for (var start = channel; start < edge.Length; start += sums.Length)
            {
                sums[channel] += edge[start];
            }
        }
    }

    private static Vector256<int> PairedProducts(Vector256<short> one, Vector256<short> other) =>
        Avx2.IsSupported
            ? Avx2.MultiplyAddAdjacent(one, other)
            : (Vector256.WidenLower(one) * Vector256.WidenLower(other))
                + (Vector256.WidenUpper(one) * Vector256.WidenUpper(other));
}
