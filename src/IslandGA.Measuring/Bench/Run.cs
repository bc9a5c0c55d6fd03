using System.Globalization;
using IslandGA.Engine.Files;

namespace IslandGA.Measuring.Bench;

internal readonly record struct RunKey(string Page, string Grid, string Configuration, int Seed);

/// <summary>One line of runs.csv.</summary>
/// <param name="Fingerprint">
/// Of the page and the settings, so that a resumed experiment cannot mix in runs of another.
/// </param>
/// <param name="TrueCost">
/// What the true layout costs. A miss above it is the search's fault, and one below it the cost's.
/// </param>
internal sealed record Run(
    RunKey Key,
    string Fingerprint,
    string CostKind,
    long Cost,
    long TrueCost,
    double? Gap,
    double Neighbours,
    double Lines,
    long Generations,
    long Children,
    long Duplicates,
    long ArchiveBytes,
    double Seconds
)
{
    public const string FileName = "runs.csv";

    private static readonly string[] Header =
    [
        "page",
        "grid",
        "configuration",
        "seed",
        "fingerprint",
        "cost_kind",
        "cost",
        "true_cost",
        "gap",
        "neighbours",
        "lines",
        "generations",
        "children",
        "duplicates",
        "archive_bytes",
        "seconds",
    ];

    public static void Write(Stream stream, IEnumerable<Run> runs) =>
        CsvTable.Write(stream, Header, runs.Select(run => run.Fields()));

    public static IEnumerable<Run> Read(string path) =>
        CsvTable
            .Read(path, Header)
            .Select(row =>
            {
                long Whole(string column) => (long)row.Number(column);
                return new Run(
                    new RunKey(row.Name("page"), row["grid"], row.Name("configuration"), (int)Whole("seed")),
                    row["fingerprint"],
                    row["cost_kind"],
                    Whole("cost"),
                    Whole("true_cost"),
                    row["gap"] == "" ? null : row.Number("gap"),
                    row.Number("neighbours"),
                    row.Number("lines"),
                    Whole("generations"),
                    Whole("children"),
                    Whole("duplicates"),
                    Whole("archive_bytes"),
                    row.Number("seconds")
                );
            });

    private string[] Fields()
    {
        double?[] numbers =
        [
            Cost,
            TrueCost,
            Gap,
            Neighbours,
            Lines,
            Generations,
            Children,
            Duplicates,
            ArchiveBytes,
            Seconds,
        ];
        return
        [
            CsvTable.Guarded(Key.Page),
            Key.Grid,
            CsvTable.Guarded(Key.Configuration),
            $"{Key.Seed}",
            Fingerprint,
            CostKind,
            .. numbers.Select(number => number?.ToString("0.#####", CultureInfo.InvariantCulture) ?? ""),
        ];
    }
}
