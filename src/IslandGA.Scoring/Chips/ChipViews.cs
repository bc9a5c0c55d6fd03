using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>What the two networks for chips see, and their shapes.</summary>
internal static class ChipViews
{
    private static readonly int[] SideDepths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24];

    private static readonly int[] EndDepths =
    [
        0, 1, 2, 3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 33, 36, 40, 44, 48, 52, 56, 60, 64,
    ];

    /// <summary>Two fifths of the width from a long edge, which leaves room for cuts to learn from in the middle of a chip.</summary>
    public static View OfSides(ChipInk ink)
    {
        int h1 = Knob.Int("h1", 32), h2 = Knob.Int("h2", 64), d = Knob.Int("d", 16);
        LayerShape[] layers = Knob.Int("deep", 0) switch
        {
            0 => [new(5, 1, h1), new(4, ChipSet.PixelsOfRow, h2), new(3, 1, h2), new(1, 1, d)],
            1 => [new(6, 2, h1), new(3, 1, h2), new(3, 1, h2), new(1, 1, d)],
            2 => [new(6, 2, h1), new(5, 1, h2), new(5, 1, h2), new(1, 1, d)],
            _ => [new(6, 2, h1), new(5, 1, h2), new(3, 1, d)],
        };
        return new(UpTo(SideDepths, ink.Width * Knob.F("depth", 0.4f)), Step: 1, CropLength: Knob.Int("crop", 48), layers, Steps: Knob.Int("steps", 600), IsCoarse: false)
        { Batch = Knob.Int("batch", 64), Rate = Knob.F("rate", 0.016f) };
    }

    /// <summary>A fifth of the length from an end: deep enough for the spacing of lines, or for whole words.</summary>
    public static View OfEnds(ChipInk ink) =>
        new(
            UpTo(EndDepths, ink.Length * Knob.F("enddepth", 0.2f)),
            Step: 1,
            CropLength: ink.Width,
            [new(6, 2, 32), new(4, 2, 64), new(3, 1, 16)],
            Steps: Knob.Int("endsteps", 600),
            IsCoarse: false
        );

    private static int[] UpTo(int[] depths, float most) => [.. depths.Where(depth => depth <= Math.Max(1, most))];
}
