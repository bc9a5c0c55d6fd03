using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace IslandGA.Core.Kernels;

/// <summary>Directions as keys of eight-bit numbers. All have one norm, so a product tells how alike two are.</summary>
/// <param name="length">Of each key: a multiple of 32.</param>
internal sealed class KeyList(int count, int length)
{
    /// <summary>No number is further from zero.</summary>
    public const int Most = 63;

    /// <summary>Its square fits into sixteen bits, with room for the rounding.</summary>
    private const float Norm = 160;

    private readonly sbyte[] _numbers = new sbyte[count * length];
    private readonly int[] _sums = new int[count];

    public int Count => count;

    public int Length => length;

    public ReadOnlySpan<sbyte> this[int index] => _numbers.AsSpan(index * length, length);

    public int SumOf(int index) => _sums[index];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int index, ReadOnlySpan<float> direction)
    {
        var scale = Norm / (TensorPrimitives.Norm(direction) + 1e-6f);
        var (least, most) = (Vector256.Create((float)-Most), Vector256.Create((float)Most));
        Vector256<int> Whole(Vector256<float> values) =>
            Vector256.ConvertToInt32Native(Vector256.Round(Vector256.ClampNative(values * scale, least, most)));

        var source = MemoryMarshal.Cast<float, Vector256<float>>(direction);
        var target = MemoryMarshal.Cast<sbyte, Vector256<sbyte>>(_numbers.AsSpan(index * length, length));
        var sums = Vector256<short>.Zero;
        for (var at = 0; at < target.Length; at++)
        {
            var lower = Vector256.Narrow(Whole(source[4 * at]), Whole(source[(4 * at) + 1]));
            var upper = Vector256.Narrow(Whole(source[(4 * at) + 2]), Whole(source[(4 * at) + 3]));
            target[at] = Vector256.Narrow(lower, upper);
            sums += lower + upper;
        }

        _sums[index] = Vector256.Sum(sums);
    }
}
