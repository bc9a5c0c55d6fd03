using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using IslandGA.Cli.Files;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Core.Chips;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Imaging;

namespace IslandGA.Cli.Checkpoints;

/// <summary>
/// A job that can be continued: checkpoint.json, and the cost table in a file named after its hash. The table is written
/// first and only once a round, so the pair is whole at every moment. Shreds are known by their pixels, not their names.
/// </summary>
/// <param name="Input">A hash over all the scans.</param>
/// <param name="Placed">The looks of the table's shreds, two for each if they are two-sided.</param>
internal sealed record Checkpoint(
    string Input,
    string[] Placed,
    IReadOnlyDictionary<string, string> Settings,
    Puzzle Puzzle,
    Layout Layout,
    int Slack,
    Verdicts Verdicts
)
{
    public const string FileName = "checkpoint.json";
    public const string TablePattern = "checkpoint-*.table";

    public CutKind Cut => Puzzle.Geometry is ChipGeometry ? CutKind.Chips : CutKind.Grid;

    public static string InputOf(IEnumerable<Scan> scans) =>
        HashOf(Encoding.ASCII.GetBytes(string.Concat(scans.Select(scan => scan.Look).Order(StringComparer.Ordinal))));

    public static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Of the table's file, without holding its bytes.</summary>
    public static string HashOf(Puzzle puzzle)
    {
        using var sha = SHA256.Create();
        using (var hashing = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write))
        {
            WriteTable(hashing, puzzle);
        }

        return Convert.ToHexStringLower(sha.Hash!);
    }

    public static void WriteTable(Stream stream, Puzzle puzzle)
    {
        var buffered = new BufferedStream(stream, 1 << 16);
        using var writer = new BinaryWriter(buffered, Encoding.UTF8, leaveOpen: true);
        puzzle.Geometry.Write(writer);
    }

    public static string TableName(string hash) => TablePattern.Replace("*", hash[..16], StringComparison.Ordinal);

    public static void Write(Stream stream, Bag bag, SolvePlan plan, string tableHash, Solution solution)
    {
        var best = solution.Best;
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersions.For(solution.Unpinned));
        json.WriteString("input", InputOf(bag.Scans));
        json.WriteString("table", tableHash);
        json.WriteNumber("columns", best.Layout.Format.Columns);
        json.WriteNumber("rows", best.Layout.Format.Rows);
        json.WriteNumber("pages", best.Layout.Format.Pages);
        json.WriteNumber("cost", best.Cost);
        json.WriteNumber("slack", solution.Slack);
        json.WriteStartObject("settings");
        foreach (var (setting, value) in plan.Describe().Where(entry => entry.Value is not null))
        {
            json.WriteString(setting.Name, Values.TextOf(value!));
        }

        json.WriteEndObject();
        json.WriteStartArray("shreds");
        bag.Placed.ToList().ForEach(scan => json.WriteStringValue(scan.Look));
        json.WriteEndArray();
        json.WriteStartArray("cells");
        Array.ForEach(best.Layout.Cells, json.WriteNumberValue);
        json.WriteEndArray();
        if (plan.Cut == CutKind.Chips)
        {
            WriteLists(json, "sites", best.Layout.Sites.Select(site => new[] { site.Fragment, site.Column, site.Y }));
        }

        WriteVerdicts(json, solution.Verdicts, hasOffsets: plan.Cut == CutKind.Chips);
        json.WriteEndObject();
    }

    /// <summary>The scans that the table knows, in its order. Null if one of them is missing.</summary>
    /// <param name="shreds">The sides of each shred.</param>
    public Scan[]? PlacedAmong(Scan[][] shreds)
    {
        static string LookOf(IEnumerable<string> sides) => string.Join(' ', sides);
        var byLook = shreds
            .GroupBy(sides => LookOf(sides.Select(scan => scan.Look)))
            .ToDictionary(alike => alike.Key, alike => new Queue<Scan[]>(alike));
        var placed = Placed
            .Chunk(Puzzle.Poses.TwoSided ? 2 : 1)
            .Select(looks => byLook.GetValueOrDefault(LookOf(looks))?.TryDequeue(out var sides) is true ? sides : null)
            .OfType<Scan[]>()
            .ToArray();
        return placed.Length == Puzzle.Poses.Shreds ? [.. placed.SelectMany(sides => sides)] : null;
    }

    private static void WriteVerdicts(Utf8JsonWriter json, Verdicts verdicts, bool hasOffsets)
    {
        int[] NumbersOf(Verdict verdict)
        {
            var (pose, side, other, offset) = verdict.Join;
            int[] numbers = [pose, (int)side, other, verdict.Ruling == Ruling.Keep ? 1 : 0];
            return hasOffsets ? [.. numbers, offset] : numbers;
        }

        var bySkip = verdicts.All.ToLookup(verdict => verdict.Ruling == Ruling.Skip);
        WriteLists(json, "pins", bySkip[false].Select(NumbersOf));
        WriteLists(json, "skips", bySkip[true].Select(NumbersOf));
        json.WriteStartArray("times");
        foreach (var verdict in bySkip[false].Concat(bySkip[true]))
        {
            json.WriteStringValue(PinsCsv.TextOf(verdict.Time));
        }

        json.WriteEndArray();
    }

    private static void WriteLists(Utf8JsonWriter json, string name, IEnumerable<int[]> lists)
    {
        json.WriteStartArray(name);
        foreach (var numbers in lists)
        {
            json.WriteRawValue($"[{string.Join(',', numbers)}]");
        }

        json.WriteEndArray();
    }
}
