using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IslandGA.Core.Kernels;

/// <summary>
/// Vectors of one width, so that a kernel is written once. <see cref="Vector{T}"/> stops at 256 bits even where there
/// are 512.
/// </summary>
internal unsafe interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(float* source);

    static abstract TVector Repeat(float value);

    static abstract TVector MultiplyAdd(TVector factor, TVector term, TVector sum);

    static abstract void AddTo(float* target, TVector values);
}

internal readonly unsafe struct UsualLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    public static Vector<float> Load(float* source) => Vector.Load(source);

    public static Vector<float> Repeat(float value) => new(value);

    public static Vector<float> MultiplyAdd(Vector<float> factor, Vector<float> term, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(factor, term, sum);

    public static void AddTo(float* target, Vector<float> values) => (Load(target) + values).Store(target);
}

internal readonly unsafe struct WideLanes : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    public static Vector512<float> Load(float* source) => Vector512.Load(source);

    public static Vector512<float> Repeat(float value) => Vector512.Create(value);

    public static Vector512<float> MultiplyAdd(Vector512<float> factor, Vector512<float> term, Vector512<float> sum) =>
        Vector512.MultiplyAddEstimate(factor, term, sum);

    public static void AddTo(float* target, Vector512<float> values) => (Load(target) + values).Store(target);
}

/// <summary>Two wide vectors as one. A processor that has those has twice the registers, too.</summary>
internal readonly unsafe struct PairedLanes(Vector512<float> low, Vector512<float> high) : ILanes<PairedLanes>
{
    private readonly Vector512<float> _low = low;
    private readonly Vector512<float> _high = high;

    public static int Count => 2 * WideLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairedLanes Load(float* source) =>
        new(WideLanes.Load(source), WideLanes.Load(source + WideLanes.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairedLanes Repeat(float value)
    {
        var half = WideLanes.Repeat(value);
        return new(half, half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairedLanes MultiplyAdd(PairedLanes factor, PairedLanes term, PairedLanes sum) =>
        new(
            WideLanes.MultiplyAdd(factor._low, term._low, sum._low),
            WideLanes.MultiplyAdd(factor._high, term._high, sum._high)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(float* target, PairedLanes values)
    {
        WideLanes.AddTo(target, values._low);
        WideLanes.AddTo(target + WideLanes.Count, values._high);
    }
}
