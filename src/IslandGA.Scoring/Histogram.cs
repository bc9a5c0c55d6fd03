using System.Runtime.CompilerServices;

namespace IslandGA.Scoring;

/// <summary>How often each byte value occurs.</summary>
internal sealed class Histogram
{
    private readonly long[] _counts = new long[256];

    public long Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> values)
    {
        foreach (var value in values)
        {
            _counts[value]++;
        }

        Total += values.Length;
    }

    public void Add(Histogram other)
    {
        for (var value = 0; value < _counts.Length; value++)
        {
            _counts[value] += other._counts[value];
        }

        Total += other.Total;
    }

    /// <summary>The value that this share of the values within the bounds does not exceed.</summary>
    public int Quantile(double share, int least = 0, int most = 255)
    {
        var wanted = share * _counts.Skip(least).Take(most - least + 1).Sum();
        var value = least;
        for (var seen = _counts[value]; value < most && (seen < wanted || seen == 0); seen += _counts[value])
        {
            value++;
        }

        return value;
    }
}
