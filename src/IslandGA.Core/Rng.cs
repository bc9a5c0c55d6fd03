namespace IslandGA.Core;

/// <summary>A seeded SplitMix64 generator, whose sequence does not depend on the runtime's version.</summary>
public sealed class Rng(ulong seed)
{
    /// <summary>
    /// 2^64 over the golden ratio. Multiples of it spread more evenly than those of any other number.
    /// </summary>
    internal const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(seed);

    /// <summary>Scrambles a value so that near inputs give unrelated outputs.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>For a run that was given none. It is short enough to be typed in again.</summary>
    internal static ulong NewSeed() => (ulong)Random.Shared.Next();

    /// <summary>Bits that stay the same for a pair under one salt, whichever of the two is named first.</summary>
    internal static ulong OfPair(ulong salt, int one, int other)
    {
        var (product, sum) = ((ulong)one * (ulong)other, (ulong)one + (ulong)other);
        return Mix(salt + (product << 16) + product + sum);
    }

    public ulong NextBits() => Mix(_state += Golden);

    /// <summary>A whole number from zero up to, but not including, <paramref name="limit"/>.</summary>
    public int Next(int limit) => (int)(((NextBits() >> 32) * (ulong)limit) >> 32);

    /// <summary>A number from zero up to, but not including, one.</summary>
    public float NextFraction() => (NextBits() >> 40) * (1f / (1 << 24));

    public float Between(float low, float high) => low + (NextFraction() * (high - low));

    public bool Chance(double probability) => NextFraction() < probability;

    public float NextGaussian() =>
        MathF.Sqrt(-2 * MathF.Log(1 - NextFraction())) * MathF.Cos(MathF.Tau * NextFraction());

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
