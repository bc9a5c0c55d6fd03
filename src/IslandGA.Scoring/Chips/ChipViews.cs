using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>What the two networks for chips see, and their shapes.</summary>
internal static class ChipViews
{
    private static readonly int[] SideDepths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24];

    private static readonly int[] EndDepths =
    [
        0,
        1,
        2,
        3,
        4,
        6,
        8,
        10,
        12,
        15,
        18,
        21,
        24,
        27,
        30,
        33,
        36,
        40,
        44,
        48,
        52,
        56,
        60,
        64,
    ];

    /// <summary>
    /// Two fifths of the width from a long edge, which leaves room for cuts to learn from in the middle of a chip.
    /// </summary>
    public static View OfSides(ChipInk ink) =>
        new(
            UpTo(SideDepths, ink.Width * 0.4f),
            Step: 1,
            CropLength: 48,
            [new(5, 1, 32), new(4, ChipSet.PixelsOfRow, 64), new(3, 1, 64), new(1, 1, 16)],
            Steps: 520,
            IsCoarse: false
        );

    /// <summary>A fifth of the length from an end: deep enough for the spacing of lines, or for whole words.</summary>
    public static View OfEnds(ChipInk ink) =>
        new(
            UpTo(EndDepths, ink.Length * 0.2f),
            Step: 1,
            CropLength: ink.Width,
            [new(6, 2, 32), new(4, 2, 64), new(3, 1, 16)],
            Steps: 600,
            IsCoarse: false
        );

    private static int[] UpTo(int[] depths, float most) => [.. depths.Where(depth => depth <= Math.Max(1, most))];
}
