namespace IslandGA.Measuring.Bench;

/// <summary>
/// The two-sided Wilcoxon signed-rank test. Zero differences are dropped, and ties share their mean rank.
/// </summary>
/// <param name="PositiveRanks">The rank sum of the positive differences.</param>
/// <param name="P">Exact, given the ties: the share of all assignments of signs that are as lopsided.</param>
internal sealed record Wilcoxon(double PositiveRanks, double NegativeRanks, double P)
{
    /// <summary>
    /// The exact test takes cubic time. Beyond this many pairs, ranks are coarsened to keep it quick.
    /// </summary>
    private const int ExactPairs = 500;

    public static Wilcoxon Test(IEnumerable<double> differences)
    {
        var ranks = new List<double>();
        var positive = 0.0;
        foreach (var tie in differences.Where(difference => difference != 0).GroupBy(Math.Abs).OrderBy(tie => tie.Key))
        {
            var rank = ranks.Count + ((tie.Count() + 1) / 2.0);
            positive += rank * tie.Count(difference => difference > 0);
            ranks.AddRange(tie.Select(_ => rank));
        }

        var negative = ranks.Sum() - positive;
        var scale = 2 * Math.Min(1, (double)ExactPairs / Math.Max(ranks.Count, 1));
        var steps = ranks.ConvertAll(rank => (int)Math.Round(rank * scale));

        // chances[sum] is the chance that the ranks with a plus sign add up to that sum. Only the lower tail is needed.
        var chances = new double[(int)Math.Round(Math.Min(positive, negative) * scale) + 1];
        chances[0] = 1;
        foreach (var step in steps)
        {
            for (var sum = chances.Length - 1; sum >= 0; sum--)
            {
                chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
            }
        }

        return new Wilcoxon(positive, negative, Math.Min(1, 2 * chances.Sum()));
    }
}
