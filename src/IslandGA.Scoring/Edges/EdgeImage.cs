using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// What a network sees of one edge: some channels for each pixel along it, and for a margin beyond both its ends.
/// </summary>
internal sealed record EdgeImage(sbyte[] Values, int Channels)
{
    /// <summary>The number that stands for 1. Values reach from -2 to 2.</summary>
    private const float One = 64;

    public int Length => Values.Length / Channels;

    /// <param name="pixels">A row for each. It is overwritten.</param>
    public static EdgeImage Of(Matrix pixels)
    {
        var values = new sbyte[pixels.Values.Length];
        TensorPrimitives.Multiply(pixels.Values, One, pixels.Values);
        TensorPrimitives.Round<float>(pixels.Values, pixels.Values);
        TensorPrimitives.ConvertSaturating<float, sbyte>(pixels.Values, values);
        return new EdgeImage(values, pixels.Columns);
    }

    /// <summary>Copies as many pixels as there is room for, from one on. Any beyond the image are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<float> target, int first = 0)
    {
        var source = Values.AsSpan(first * Channels);
        var count = Math.Min(source.Length, target.Length);
        target[count..].Clear();
        var done = 0;
        for (; done + Vector128<sbyte>.Count <= count; done += Vector128<sbyte>.Count)
        {
            var values = Vector256.WidenLower(Vector128.Create<sbyte>(source[done..]).ToVector256());
            var rest = target[done..];
            (Vector256.ConvertToSingle(Vector256.WidenLower(values)) * (1 / One)).CopyTo(rest);
            (Vector256.ConvertToSingle(Vector256.WidenUpper(values)) * (1 / One)).CopyTo(
                rest[Vector256<float>.Count..]
            );
        }

        for (; done < count; done++)
        {
            target[done] = source[done] * (1 / One);
        }
    }
}
