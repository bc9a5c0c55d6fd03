using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Measures the kerf: the paper that is missing between two strips. A network that has learned to bridge a wide gap
/// reads the edges from further and further inside. Its best joins stand out most where that makes up the gap it knows.
/// </summary>
/// <param name="firsts">The poses whose right edges are tried.</param>
/// <param name="tableWith">
/// The table for long edges that are read from so many pixels inside, on the right and on the left.
/// </param>
internal sealed class KerfGauge(int[] firsts, Func<int, int, ChipTable> tableWith)
{
    /// <summary>The gap that the network must have learned. No wider kerf can be measured.</summary>
    public static readonly Gap Bridged = new(2.75f, 4.25f);

    /// <summary>
    /// In pixels, for both edges together. An outline that takes in some backing makes the kerf negative.
    /// </summary>
    private const int MostInset = 5;

    /// <summary>An edge has two long neighbours or so. They are compared with the rival of this rank.</summary>
    private const int RankOfRival = 6;

    /// <summary>In nats of lead: how far it differs by chance between two insets.</summary>
    private const double Noise = 0.25;

    /// <summary>In pixels: how much the kerf varies along a blade.</summary>
    private const double Wobble = 1.2;

    /// <summary>The kerfs to train for. The less clear the measurement, the wider their range.</summary>
    public Gap Measure()
    {
        var insets = Enumerable.Range(0, MostInset + 1).ToArray();
        var leads = Array.ConvertAll(insets, inset => LeadOfBestJoins(tableWith(inset / 2, inset - (inset / 2))));
        var odds = Array.ConvertAll(leads, lead => Math.Exp((lead - leads.Max()) / Noise));
        double MeanOf(Func<int, double> value) => insets.Sum(inset => odds[inset] * value(inset)) / odds.Sum();
        var likeliest = MeanOf(inset => inset);
        var reach = Wobble + Math.Sqrt(MeanOf(inset => Math.Pow(inset - likeliest, 2)));
        var kerf = ((Bridged.Least + Bridged.Most) / 2) - likeliest;
        return new Gap((float)(kerf - reach), (float)(kerf + reach));
    }

    private double LeadOfBestJoins(ChipTable table)
    {
        var evidence = new ChipEvidence(table);
        double LeadOf(IEnumerable<Join> joins)
        {
            var gains = joins.Take(2 * RankOfRival).Select(join => evidence.Of(join).Gain).OrderDescending().ToArray();
            var rival = gains.ElementAtOrDefault(RankOfRival - 1);
            var lead = (gains.ElementAtOrDefault(0) - rival) + (gains.ElementAtOrDefault(1) - rival);
            return (double)lead / ChipTable.Unit;
        }

        var joins = new Shortlister(table, firsts).Shortlist(new OwnCores(), CancellationToken.None);
        return joins.GroupBy(join => join.Pose).AsParallel().AsOrdered().Select(LeadOf).ToArray().Sum() / firsts.Length;
    }
}
