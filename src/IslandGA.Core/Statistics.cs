namespace IslandGA.Core;

/// <summary>Summaries that a few wild values do not move.</summary>
internal static class Statistics
{
    /// <summary>
    /// The standard deviation of a normal distribution over the median of its distances from the middle.
    /// </summary>
    public const double SpreadOfMedian = 1.48;

    /// <summary>The value that has this share of all before it, when they are sorted; zero if there are none.</summary>
    public static T Quantile<T>(this IEnumerable<T> values, double share)
        where T : struct
    {
        var sorted = values.Order().ToArray();
        return sorted.ElementAtOrDefault((int)(share * sorted.Length));
    }

    /// <summary>The upper of the two middle values; zero if there are none.</summary>
    public static T Median<T>(this IEnumerable<T> values)
        where T : struct => values.Quantile(0.5);

    /// <summary>The length of a whole chip, from those of all. Many are short, but none is long.</summary>
    public static T UsualLength<T>(this IEnumerable<T> lengths)
        where T : struct => lengths.Quantile(2.0 / 3);

    /// <summary>The standard deviation, from the median distance to the median.</summary>
    public static double SpreadOf(double[] values)
    {
        var middle = values.Median();
        return SpreadOfMedian * values.Select(value => Math.Abs(value - middle)).Median();
    }

    /// <summary>The chance that goes with the natural logarithm of some odds.</summary>
    public static double ChanceOf(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
