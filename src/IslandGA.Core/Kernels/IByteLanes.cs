using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IslandGA.Core.Kernels;

/// <summary>
/// Vectors of one width for the products of bytes. A key has two of their 16-bit lanes, side by side.
/// </summary>
internal unsafe interface IByteLanes<TVector>
    where TVector : struct
{
    /// <summary>The keys that one vector serves.</summary>
    static abstract int Count { get; }

    static abstract TVector Load(byte* source);

    /// <summary>Four numbers of a query, once for each key.</summary>
    static abstract TVector Repeat(sbyte* source);

    /// <summary>Each lane gains two products.</summary>
    static abstract TVector MultiplyAdd(TVector unsigned, TVector signed, TVector sums);

    /// <summary>Keeps for each key the greater of two numbers, whose upper halves are scores.</summary>
    /// <param name="rest">What is added to the scores, with the first key's number in the lower half.</param>
    static abstract void KeepBest(int* best, TVector sums, int rest);
}

internal readonly unsafe struct UsualByteLanes : IByteLanes<Vector<short>>
{
    public static int Count => Vector<int>.Count;

    public static Vector<short> Load(byte* source) => Vector.Load((short*)source);

    public static Vector<short> Repeat(sbyte* source) => Vector.AsVectorInt16(new Vector<int>(*(int*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<short> MultiplyAdd(Vector<short> unsigned, Vector<short> signed, Vector<short> sums)
    {
        if (Avx2.IsSupported && Vector<short>.Count == Vector256<short>.Count)
        {
            return sums
                + Avx2.MultiplyAddAdjacent(unsigned.AsVector256().AsByte(), signed.AsVector256().AsSByte()).AsVector();
        }

        var ofLowerBytes = ((unsigned << 8) >>> 8) * ((signed << 8) >> 8);
        return sums + ofLowerBytes + ((unsigned >>> 8) * (signed >> 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepBest(int* best, Vector<short> sums, int rest)
    {
        var pairs = Vector.AsVectorInt32(sums);
        var scores = (pairs + (pairs >> 16)) << 16;
        Vector.Max(Vector.Load(best), scores + new Vector<int>(rest) + Vector<int>.Indices).Store(best);
    }
}

internal readonly unsafe struct WideByteLanes : IByteLanes<Vector512<short>>
{
    public static int Count => Vector512<int>.Count;

    public static Vector512<short> Load(byte* source) => Vector512.Load((short*)source);

    public static Vector512<short> Repeat(sbyte* source) => Vector512.Create(*(int*)source).AsInt16();

    public static Vector512<short> MultiplyAdd(
        Vector512<short> unsigned,
        Vector512<short> signed,
        Vector512<short> sums
    ) => sums + Avx512BW.MultiplyAddAdjacent(unsigned.AsByte(), signed.AsSByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepBest(int* best, Vector512<short> sums, int rest)
    {
        var pairs = sums.AsInt32();
        var scores = (pairs + (pairs >> 16)) << 16;
        Vector512.Max(Vector512.Load(best), scores + Vector512.Create(rest) + Vector512<int>.Indices).Store(best);
    }
}
