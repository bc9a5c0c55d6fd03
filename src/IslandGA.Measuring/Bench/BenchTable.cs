using System.Globalization;
using System.Text;
using IslandGA.Cluster.Logging;

namespace IslandGA.Measuring.Bench;

/// <summary>
/// The runs as a Markdown table: a line for each case and configuration, then for each configuration over all cases.
/// </summary>
internal static class BenchTable
{
    public const string FileName = "table.md";

    private const double Significance = 0.05;

    public static string Of(IReadOnlyList<Run> runs)
    {
        var baseline = runs[0].Key.Configuration;
        var byKey = runs.ToDictionary(run => run.Key);
        string Against(Run[] group, Func<(Run Run, Run Baseline)[], string> compare) =>
            group[0].Key.Configuration == baseline
                ? ""
                : compare(Array.ConvertAll(group, run => (run, byKey[run.Key with { Configuration = baseline }])));
        Column[] columns =
        [
            Figure("Cost over true", "0", group => group.Average(run => run.Cost - run.TrueCost)),
            Figure("Gap %", "0.0", group => group.Average(run => 100 * run.Gap)),
            Figure("SD", "0.0", group => Deviation([.. group.Select(run => 100 * run.Gap).OfType<double>()])),
            Figure("Neighbours", "0.000", group => group.Average(run => run.Neighbours)),
            Figure("Lines", "0.000", group => group.Average(run => run.Lines)),
            Figure("Generations", "0", group => group.Average(run => run.Generations)),
            Figure("Duplicates %", "0.0", group =>
                100.0 * group.Sum(run => run.Duplicates) / group.Sum(run => run.Children)
            ),
            Figure("Archive MB", "0.0", group => group.Average(run => run.ArchiveBytes) / (1 << 20)),
            new($"Against {Escaped(baseline)}", "---", group => Against(group, Verdict)),
            Figure("Seconds", "0.0", group => group.Average(run => run.Seconds)),
            new("Time against it", "---", group => Against(group, TimeAgainst)),
        ];

        var table = new StringBuilder();
        void AddLine(string[] cells) => table.Append("| ").AppendJoin(" | ", cells).AppendLine(" |");
        AddLine(["Page", "Grid", "Configuration", .. columns.Select(column => column.Title)]);
        table.Append("|---|---|---|").AppendJoin('|', columns.Select(column => column.Rule)).AppendLine("|");
        var cases = runs.GroupBy(run => (run.Key.Page, run.Key.Grid, run.Key.Configuration));
        var totals = runs.GroupBy(run => (Page: "all", Grid: "", run.Key.Configuration));
        foreach (var group in cases.Count() > totals.Count() ? cases.Concat(totals) : cases)
        {
            var (page, grid, configuration) = group.Key;
            AddLine([
                Escaped(page),
                grid,
                Escaped(configuration),
                .. columns.Select(column => column.CellOf([.. group])),
            ]);
        }

        return table.ToString();
    }

    private static Column Figure(string title, string format, Func<Run[], double?> of) =>
        new(title, "--:", group => of(group)?.ToString(format, CultureInfo.InvariantCulture) ?? "");

    /// <summary>
    /// Runs are paired by seed. They are compared by cost where they searched the same table, and otherwise by
    /// accuracy.
    /// </summary>
    private static string Verdict(IEnumerable<(Run Run, Run Baseline)> pairs)
    {
        var test = Wilcoxon.Test(
            pairs.Select(pair =>
                pair.Run.CostKind == pair.Baseline.CostKind
                    ? pair.Baseline.Cost - pair.Run.Cost
                    : Math.Round(pair.Run.Neighbours - pair.Baseline.Neighbours, 4)
            )
        );
        var direction = test.PositiveRanks > test.NegativeRanks ? "better" : "worse";
        var word = test.P >= Significance ? "no difference" : direction;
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

    /// <param name="Rule">Under its title. It tells Markdown how to align the column.</param>
    private sealed record Column(string Title, string Rule, Func<Run[], string> CellOf);
}
