using System.Security.Cryptography;
using System.Text;
using IslandGA.Core.Chips;
using IslandGA.Core.Evolution;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>How a bag was once sorted. Shreds are known by their pixels, not by their names.</summary>
/// <param name="Fingerprint">Of all the scans.</param>
/// <param name="Placed">The looks of the puzzle's shreds, two for each if they are two-sided.</param>
/// <param name="HasGrid">Whether the puzzle's format is that of the pages, and not only room for them.</param>
internal sealed record Sorting(string Fingerprint, string[] Placed, Puzzle Puzzle, bool HasGrid)
{
    public CutKind Cut => Puzzle.Geometry is ChipGeometry ? CutKind.Chips : CutKind.Grid;

    public static string FingerprintOf(IEnumerable<Scan> scans)
    {
        var looks = string.Concat(scans.Select(scan => scan.Look).Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(looks)));
    }

    /// <summary>The scans that the puzzle knows, in its order. Null if one of them is missing.</summary>
    /// <param name="shreds">The sides of each shred. Of two that look the same, the first is taken first.</param>
    public Scan[]? PlacedAmong(IEnumerable<Scan[]> shreds)
    {
        static string LookOf(IEnumerable<string> sides) => string.Join(' ', sides);
        var unused = shreds
            .GroupBy(sides => LookOf(sides.Select(scan => scan.Look)))
            .ToDictionary(alike => alike.Key, alike => new Queue<Scan[]>(alike));
        var placed = new List<Scan[]>();
        foreach (var looks in Placed.Chunk(Puzzle.Poses.TwoSided ? 2 : 1))
        {
            if (unused.TryGetValue(LookOf(looks), out var alike) && alike.TryDequeue(out var sides))
            {
                placed.Add(sides);
            }
        }

        return placed.Count == Puzzle.Poses.Shreds ? [.. placed.SelectMany(sides => sides)] : null;
    }
}
