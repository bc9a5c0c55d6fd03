using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>What the two networks for chips see, and their shapes.</summary>
internal static class ChipViews
{
    /// <summary>Of the width: leaves room for cuts to learn from in the middle of a chip.</summary>
    private const float DeepestOfSide = 0.4f;

    /// <summary>Of the length: deep enough for the spacing of lines, or for whole words.</summary>
    private const float DeepestOfEnd = 0.2f;

    /// <summary>In pixels from the edge: the borders of the bands that are read, which widen further in.</summary>
    private static readonly int[] SideDepths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24];

    // csharpier-ignore
    private static readonly int[] EndDepths =
        [0, 1, 2, 3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 33, 36, 40, 44, 48, 52, 56, 60, 64];

    public static View OfSides(ChipInk ink) =>
        new(
            UpTo(SideDepths, ink.Width * DeepestOfSide),
            Step: 1,
            CropLength: 48,
            [new(5, 1, 32), new(4, ChipSet.PixelsOfRow, 64), new(3, 1, 64), new(1, 1, 16)],
            Steps: 520,
            IsCoarse: false
        );

    public static View OfEnds(ChipInk ink) =>
        new(
            UpTo(EndDepths, ink.Length * DeepestOfEnd),
            Step: 1,
            CropLength: ink.Width,
            [new(6, 2, 32), new(4, 2, 64), new(3, 1, 16)],
            Steps: 600,
            IsCoarse: false
        );

    private static int[] UpTo(int[] depths, float most) => [.. depths.Where(depth => depth <= Math.Max(1, most))];
}
