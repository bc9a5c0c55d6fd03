namespace IslandGA.Scoring.Chips;

/// <summary>The ruled lines on one chip.</summary>
/// <param name="Pitch">The pixels from one line to the next.</param>
/// <param name="Row">Where any one of them crosses the middle of the chip. The top of the picture is at zero.</param>
/// <param name="Slope">How many pixels lower they reach the right edge than the left one.</param>
internal sealed record RuledLines(float Pitch, float Row, float Slope)
{
    public RuledLines UpsideDownIn(int height) => this with { Row = height - Row };

    /// <summary>How far a point lies below the nearest line.</summary>
    /// <param name="across">From 0 at the left edge to 1 at the right one.</param>
    public float DistanceOf(float across, float y) => MathF.IEEERemainder(y - Row - ((across - 0.5f) * Slope), Pitch);
}
