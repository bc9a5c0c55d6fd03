using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IslandGA.Core.Kernels;

/// <summary>
/// Keys that are laid out to find those which are most like a query. Their products have sixteen bits. A partial sum
/// may wrap round; the whole sum is still exact.
/// </summary>
internal sealed unsafe class KeyPanels
{
    /// <summary>The keys of a panel. Each place in the panels has a winner of its own.</summary>
    public const int Places = 32;

    /// <summary>The queries that are scored at once.</summary>
    private const int Group = 4;

    /// <summary>A winner has its score in its upper half, and its key's number in the lower.</summary>
    private const int MostKeys = 1 << 16;

    /// <summary>The processor multiplies unsigned bytes by signed ones, so the keys are raised by this much.</summary>
    private const int Bias = KeyList.Most + 1;

    /// <summary>So many numbers of a key lie side by side.</summary>
    private const int Run = 4;

    private readonly int _count;
    private readonly int _length;
    private readonly int _panels;
    private readonly byte[] _bytes;

    public KeyPanels(KeyList keys)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(keys.Count, MostKeys);
        (_count, _length, _panels) = (keys.Count, keys.Length, (keys.Count + Places - 1) / Places);
        _bytes = new byte[_panels * Places * _length];

        // The last panel is filled up with the first keys again.
        for (var index = 0; index < _panels * Places; index++)
        {
            var (panel, place) = Math.DivRem(index, Places);
            var bytes = _bytes.AsSpan((panel * Places * _length) + (place * Run));
            var key = keys[index % _count];
            for (var number = 0; number < key.Length; number++)
            {
                bytes[(number / Run * Run * Places) + (number % Run)] = (byte)(key[number] + Bias);
            }
        }
    }

    /// <summary>Whether to use vectors of 512 bits.</summary>
    public bool IsWide { get; init; } = Avx512BW.IsSupported;

    /// <inheritdoc cref="Nearest(KeyList, int[], int)"/>
    public int[] Nearest(KeyList queries, int count) =>
        Nearest(queries, [.. Enumerable.Range(0, queries.Count)], count);

    /// <summary>
    /// For each query in turn, so many keys: the nearest, and then the nearest of those in other places.
    /// </summary>
    /// <param name="asked">Which of the queries to take.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Nearest(KeyList queries, int[] asked, int count)
    {
        var nearest = new int[asked.Length * count];
        Span<int> group = stackalloc int[Group];
        Span<int> winners = stackalloc int[Group * Places];
        for (var first = 0; first < asked.Length; first += Group)
        {
            var members = Math.Min(Group, asked.Length - first);
            group.Fill(asked[first]);
            asked.AsSpan(first, members).CopyTo(group);
            if (IsWide)
            {
                FindWinners<WideByteLanes, Vector512<short>>(queries, group, winners);
            }
            else
            {
                FindWinners<UsualByteLanes, Vector<short>>(queries, group, winners);
            }

            for (var member = 0; member < members; member++)
            {
                TakeBest(winners.Slice(member * Places, Places), nearest.AsSpan((first + member) * count, count));
            }
        }

        return nearest;
    }

    private void TakeBest(Span<int> winners, Span<int> keys)
    {
        foreach (ref var key in keys)
        {
            var number = TensorPrimitives.Max<int>(winners) & (MostKeys - 1);
            winners[number % Places] = int.MinValue;
            key = number % _count;
        }
    }

    /// <summary>
    /// For each query and each place, the key that scores most. Eight sums fit into the registers of any processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWinners<TLanes, TVector>(KeyList queries, ReadOnlySpan<int> group, Span<int> winners)
        where TLanes : IByteLanes<TVector>
        where TVector : struct
    {
        winners[..(Group * Places)].Fill(int.MinValue);
        var (bias0, bias1) = ((Bias * queries.SumOf(group[0])) << 16, (Bias * queries.SumOf(group[1])) << 16);
        var (bias2, bias3) = ((Bias * queries.SumOf(group[2])) << 16, (Bias * queries.SumOf(group[3])) << 16);
        fixed (byte* bytes = _bytes)
        fixed (int* best = winners)
        fixed (
            sbyte* query0 = queries[group[0]][.._length],
                query1 = queries[group[1]][.._length],
                query2 = queries[group[2]][.._length],
                query3 = queries[group[3]][.._length]
        )
        {
            for (var key = 0; key < _panels * Places; key += 2 * TLanes.Count)
            {
                var place = key % Places;
                var run = bytes + ((nint)(key - place) * _length) + (place * Run);
                TVector left0 = default,
                    left1 = default,
                    left2 = default,
                    left3 = default;
                TVector right0 = default,
                    right1 = default,
                    right2 = default,
                    right3 = default;
                for (nint number = 0, length = _length; number < length; number += Run, run += Run * Places)
                {
                    var left = TLanes.Load(run);
                    var right = TLanes.Load(run + (Run * TLanes.Count));
                    var query = TLanes.Repeat(query0 + number);
                    left0 = TLanes.MultiplyAdd(left, query, left0);
                    right0 = TLanes.MultiplyAdd(right, query, right0);
                    query = TLanes.Repeat(query1 + number);
                    left1 = TLanes.MultiplyAdd(left, query, left1);
                    right1 = TLanes.MultiplyAdd(right, query, right1);
                    query = TLanes.Repeat(query2 + number);
                    left2 = TLanes.MultiplyAdd(left, query, left2);
                    right2 = TLanes.MultiplyAdd(right, query, right2);
                    query = TLanes.Repeat(query3 + number);
                    left3 = TLanes.MultiplyAdd(left, query, left3);
                    right3 = TLanes.MultiplyAdd(right, query, right3);
                }

                KeepBest<TLanes, TVector>(best + place, left0, right0, key - bias0);
                KeepBest<TLanes, TVector>(best + place + Places, left1, right1, key - bias1);
                KeepBest<TLanes, TVector>(best + place + (2 * Places), left2, right2, key - bias2);
                KeepBest<TLanes, TVector>(best + place + (3 * Places), left3, right3, key - bias3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepBest<TLanes, TVector>(int* best, TVector left, TVector right, int rest)
        where TLanes : IByteLanes<TVector>
        where TVector : struct
    {
        TLanes.KeepBest(best, left, rest);
        TLanes.KeepBest(best + TLanes.Count, right, rest + TLanes.Count);
    }
}
