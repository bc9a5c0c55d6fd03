using IslandGA.Core;
using IslandGA.Imaging;

namespace IslandGA.Engine.Surveying;

/// <summary>The two sides of a shred are the files NAMEa and NAMEb.</summary>
internal static class TwoSides
{
    /// <summary>Which letter a side has says nothing, so the two stay in the order of their pixels.</summary>
    public static Scan[][] Paired(IReadOnlyList<Scan> scans)
    {
        var shreds = scans.GroupBy(ShredOf).Select(sides => sides.ToArray()).ToArray();
        return shreds.FirstOrDefault(sides => LettersOf(sides) is not ("ab" or "ba")) is { } odd
            ? throw new InputException(
                $"{odd[0].Name} has no other side. "
                    + $"With {OptionNames.TwoSided}, each shred needs exactly two files, NAMEa and NAMEb."
            )
            : shreds;
    }

    private static string StemOf(Scan scan) => Path.ChangeExtension(scan.Name, null);

    private static (string Name, string? Frame) ShredOf(Scan scan) =>
        (StemOf(scan) is [.. var name, _] ? name : "", Path.GetExtension(scan.Name).Split('#').ElementAtOrDefault(1));

    private static string LettersOf(Scan[] sides) =>
        string.Concat(sides.Select(scan => StemOf(scan).LastOrDefault())).ToLowerInvariant();
}
