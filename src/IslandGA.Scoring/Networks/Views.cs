namespace IslandGA.Scoring.Networks;

/// <summary>The views of the networks that learn from a grid's own shreds, for shreds of a size.</summary>
internal static class Views
{
    private static readonly int[] StrokeDepths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19];

    /// <summary>Single pixels close to the cut: how strokes run on.</summary>
    public static View Strokes(int width, int length) =>
        new(
            [.. StrokeDepths.Where(depth => depth <= Math.Max(1, width / 3))],
            Step: 1,
            Math.Min(length, 24),
            [new(5, 1, 32), new(5, 2, 32), new(3, 1, 16)],
            Steps: 850,
            IsCoarse: false
        );

    /// <summary>A few deep bands: whether lines of text, rules and margins run on.</summary>
    public static View Lines(int width, int length)
    {
        var depth = Math.Max(1, width * 2 / 5);
        return new(
            [.. new[] { 0, depth / 8, depth / 4, depth / 2, depth }.Distinct()],
            Step: Math.Min(length, 2),
            Math.Min(length, 96),
            [new(5, 2, 32), new(5, 2, 32), new(3, 1, 16)],
            Steps: 300,
            IsCoarse: true
        );
    }

    /// <summary>The ink's profile away from the cut: the spacing of lines, letters and words.</summary>
    public static View Rhythm(int width, int length)
    {
        var depth = Math.Max(1, (int)(width * 0.36f));
        var step = length / ((length + 255) / 256);
        return new(
            [.. Enumerable.Range(0, 33).Select(band => band * depth / 32).Distinct()],
            step,
            step,
            [new(1, 1, 64), new(1, 1, 64), new(1, 1, 16)],
            Steps: 400,
            IsCoarse: true
        );
    }
}
