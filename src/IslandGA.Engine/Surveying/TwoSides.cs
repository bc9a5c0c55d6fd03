using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Imaging;

namespace IslandGA.Engine.Surveying;

/// <summary>The two sides of a shred are the files NAMEa and NAMEb.</summary>
internal static class TwoSides
{
    /// <summary>A back is turned only if the front's outline fits it so many times as well that way.</summary>
    private const double Clearer = 1.5;

    /// <summary>The one or two sides of each shred.</summary>
    public static Scan[][] Of(IReadOnlyList<Scan> scans, bool areTwoSided) =>
        areTwoSided ? Paired(scans) : [.. scans.Select(scan => new[] { scan })];

    /// <summary>Whether a chip was turned over head over heels, so that its back stands on its head.</summary>
    public static bool IsUpsideDown(Outline back, Outline front) =>
        Clearer * MisfitOf(back.UpsideDown(), front) < MisfitOf(back, front);

    /// <summary>Which letter a side has says nothing, so the two stay in the order of their pixels.</summary>
    private static Scan[][] Paired(IReadOnlyList<Scan> scans)
    {
        var shreds = scans.GroupBy(ShredOf).Select(sides => sides.ToArray()).ToArray();
        return shreds.FirstOrDefault(sides => LettersOf(sides) is not ("ab" or "ba")) is { } odd
            ? throw new InputException(
                $"{odd[0].Name} has no other side. "
                    + $"With {OptionNames.TwoSided}, each shred needs exactly two files, NAMEa and NAMEb."
            )
            : shreds;
    }

    /// <summary>In pixels: how far the ends of one side are from the mirror images of the other's.</summary>
    private static double MisfitOf(Outline back, Outline front)
    {
        static double Between(float[] one, float[] other, float shift) =>
            one.Zip(Enumerable.Reverse(other), (row, mirrored) => Math.Abs(row - mirrored - shift)).Average();
        return Between(back.Head, front.Head, back.Top - front.Top)
            + Between(back.Foot, front.Foot, back.Bottom - front.Bottom);
    }

    private static string StemOf(Scan scan) => Path.ChangeExtension(scan.Name, null);

    private static (string Name, string? Frame) ShredOf(Scan scan) =>
        (StemOf(scan) is [.. var name, _] ? name : "", Path.GetExtension(scan.Name).Split('#').ElementAtOrDefault(1));

    private static string LettersOf(Scan[] sides) =>
        string.Concat(sides.Select(scan => StemOf(scan).LastOrDefault())).ToLowerInvariant();
}
