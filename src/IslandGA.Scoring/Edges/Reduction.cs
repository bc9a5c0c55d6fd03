namespace IslandGA.Scoring.Edges;

/// <summary>How many of a shred's pixels make one of the networks'.</summary>
internal static class Reduction
{
    /// <summary>In the networks' pixels. A chip gets the least width, unless its print is too fine for that.</summary>
    private const float LeastWidth = 32;
    private const float MostWidth = 64;
    private const float FinestStroke = 2;

    /// <summary>
    /// Narrow chips are not enlarged until their strokes are wider than this, as whole letters would be out of sight.
    /// </summary>
    private const float CoarsestStroke = 4;

    /// <summary>More pixels along a chip cost more time than even fine print gains from them.</summary>
    private const float MostLength = 380;

    /// <param name="stroke">In pixels like the others, of the finest print.</param>
    public static float For(float width, float length, float stroke)
    {
        var affordable = Math.Max(width / MostWidth, length / MostLength);
        var ofWidth = Math.Max(width / LeastWidth, Math.Min(1, stroke / CoarsestStroke));
        return Math.Min(ofWidth, Math.Max(stroke / FinestStroke, affordable));
    }
}
