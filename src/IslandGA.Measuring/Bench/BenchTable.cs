using System.Globalization;
using System.Text;
using IslandGA.Cluster.Logging;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Scoring.Chips;

namespace IslandGA.Measuring.Bench;

/// <summary>The runs as a Markdown table: a line for each case and configuration, then for each configuration over all cases.</summary>
internal static class BenchTable
{
    public const string FileName = "table.md";

    private const double Significance = 0.05;

    public static string Of(IReadOnlyList<Run> runs)
    {
        var baseline = runs[0].Key.Configuration;
        var byKey = runs.ToDictionary(run => run.Key);
        var table = new StringBuilder()
            .AppendLine(
                CultureInfo.InvariantCulture,
                $"| Page | Grid | Configuration | Cost over true | Gap % | SD | Neighbours | Lines | Generations | Duplicates % | Archive MB | Against {Escaped(baseline)} | Seconds | Time against it |"
            )
            .AppendLine("|---|---|---|--:|--:|--:|--:|--:|--:|--:|--:|---|--:|---|");
        var cases = runs.GroupBy(run => (run.Key.Page, run.Key.Grid, run.Key.Configuration));
        var totals = runs.GroupBy(run => (Page: "all", Grid: "", run.Key.Configuration));
        foreach (var group in cases.Count() > totals.Count() ? cases.Concat(totals) : cases)
        {
            var gaps = group.Select(run => 100 * run.Gap).OfType<double>().ToArray();
            var pairs = group.Select(run => (run, byKey[run.Key with { Configuration = baseline }])).ToArray();
            var (verdict, time) = group.Key.Configuration == baseline ? ("", "") : (Verdict(pairs), TimeAgainst(pairs));
            table
                .Append(
                    CultureInfo.InvariantCulture,
                    $"| {Escaped(group.Key.Page)} | {group.Key.Grid} | {Escaped(group.Key.Configuration)} "
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"| {group.Average(run => run.Cost - run.TrueCost):0} | {gaps.Cast<double?>().Average():0.0} | {Deviation(gaps):0.0} "
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"| {group.Average(run => run.Neighbours):0.000} | {group.Average(run => run.Lines):0.000} "
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"| {group.Average(run => run.Generations):0} | {100.0 * group.Sum(run => run.Duplicates) / group.Sum(run => run.Children):0.0} "
                )
                .AppendLine(
                    CultureInfo.InvariantCulture,
                    $"| {group.Average(run => run.ArchiveBytes) / (1 << 20):0.0} | {verdict} | {group.Average(run => run.Seconds):0.0} | {time} |"
                );
        }

        return table.ToString();
    }

    /// <summary>Runs are paired by seed. They are compared by cost where they searched the same table, and otherwise by accuracy.</summary>
    private static string Verdict(IEnumerable<(Run Run, Run Baseline)> pairs)
    {
        var test = Wilcoxon.Test(
            pairs.Select(pair =>
                pair.Run.CostKind == pair.Baseline.CostKind
                    ? pair.Baseline.Cost - pair.Run.Cost
                    : Math.Round(pair.Run.Neighbours - pair.Baseline.Neighbours, 4)
            )
        );
        var word =
            test.P >= Significance ? "no difference"
            : test.PositiveRanks > test.NegativeRanks ? "better"
            : "worse";
        return string.Create(CultureInfo.InvariantCulture, $"{word} (p = {test.P:0.000})");
    }

    private static string TimeAgainst((Run Run, Run Baseline)[] pairs)
    {
        var ratio = pairs.Sum(pair => pair.Run.Seconds) / pairs.Sum(pair => pair.Baseline.Seconds);
        var test = Wilcoxon.Test(pairs.Select(pair => pair.Run.Seconds - pair.Baseline.Seconds));
        return string.Create(CultureInfo.InvariantCulture, $"{ratio:0.00} times (p = {test.P:0.000})");
    }

    private static double? Deviation(double[] values) =>
        values.Length > 1 && values.Average() is var mean
            ? Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1))
            : null;

    private static string Escaped(string name) =>
        string.Concat(
            RunLog
                .Printable(name)
                .Select(character => @"\|<>[]*`&".Contains(character) ? $"\\{character}" : $"{character}")
        );
}
