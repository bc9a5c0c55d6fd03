using System.Numerics;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Costing;

/// <summary>
/// The fits that were worked out last. An entry holds a fit and enough of its key to tell it from any other in one
/// number, so that any thread reads it whole.
/// </summary>
internal sealed class FitCache
{
    public const int MostGain = 20_000 * ChipTable.Unit;

    private const int GainBits = 22;
    private const int SlipBits = 6;
    private const int FitBits = GainBits + SlipBits;

    private const int PoseBits = 20;
    private const int OffsetBits = 14;

    /// <summary>
    /// Two poses, an offset, a side, and a bit that is always set, so that no key matches an empty slot.
    /// </summary>
    private const int KeyBits = (2 * PoseBits) + OffsetBits + 2;

    /// <summary>The slot stands for the bits of a key that its entry has no room for.</summary>
    private const int LeastSlotBits = KeyBits + FitBits - 64;

    private const int SlotsOfChip = 64;

    private readonly int _slotBits;
    private readonly long[] _entries;

    public FitCache(int chips)
    {
        _slotBits = Math.Max(LeastSlotBits, BitOperations.Log2((uint)(chips * SlotsOfChip)) + 1);
        _entries = new long[1 << _slotBits];
    }

    /// <summary>It multiplies by an odd number, so no two joins have the same.</summary>
    /// <param name="join">Read to the right or downwards.</param>
    public static long KeyOf(Join join)
    {
        var poses = ((long)join.Pose << PoseBits) | (uint)join.Other;
        var placed = (poses << OffsetBits) | (uint)(join.Offset & ((1 << OffsetBits) - 1));
        return (((placed << 2) | ((long)join.Side << 1) | 1) * unchecked((long)Rng.Golden)) & ((1L << KeyBits) - 1);
    }

    public bool TryFind(long key, out Fit fit)
    {
        var entry = Volatile.Read(ref SlotOf(key));
        var gain = (int)entry << (32 - FitBits) >> (32 - GainBits);
        var slip = (int)entry << (32 - SlipBits) >> (32 - SlipBits);
        fit = new Fit(gain, slip);
        return (entry ^ (key << FitBits)) >>> FitBits == 0;
    }

    public void Keep(long key, Fit fit)
    {
        var bits = ((fit.Gain << SlipBits) | (fit.Slip & ((1 << SlipBits) - 1))) & ((1 << FitBits) - 1);
        Volatile.Write(ref SlotOf(key), (key << FitBits) | (uint)bits);
    }

    public void Forget(long key) => Volatile.Write(ref SlotOf(key), 0);

    private ref long SlotOf(long key) => ref _entries[key >> (KeyBits - _slotBits)];
}
