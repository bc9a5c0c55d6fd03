namespace IslandGA.Scoring.Chips;

/// <summary>A straightened chip, as scoring sees it.</summary>
/// <param name="Fetch">Makes its image anew, so that a bag's pixels need not all be held.</param>
/// <param name="Head">For each column, the row at which the paper starts, with its fraction.</param>
/// <param name="Foot">For each column, the row at which the paper has ended.</param>
internal sealed record GreyChip(Func<GreyImage> Fetch, int Height, float[] Head, float[] Foot)
{
    /// <summary>Null if it shows none. They have been taken out of its image.</summary>
    public RuledLines? Rules { get; init; }

    /// <summary>Which of the bag's papers it is of, by colour. Null if there is only one, or it is like none.</summary>
    public int? Stock { get; init; }

    public int Width => Head.Length;

    public float Top { get; } = Head.Average();

    public float Bottom { get; } = Foot.Average();

    public float Length => Bottom - Top;

    public GreyChip UpsideDown()
    {
        float[] Turned(float[] end) => [.. Enumerable.Reverse(end).Select(row => Height - row)];
        return new GreyChip(() => Fetch().UpsideDown(), Height, Turned(Foot), Turned(Head))
        {
            Rules = Rules?.UpsideDownIn(Height),
            Stock = Stock,
        };
    }
}
