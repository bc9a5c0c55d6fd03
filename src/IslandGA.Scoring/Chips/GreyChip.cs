using IslandGA.Core.Chips;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// An upright chip, as scoring sees it. Its images are made anew, so that a bag's need not all be held.
/// </summary>
/// <param name="Fetch">Its brightness, with its strip in the middle.</param>
/// <param name="FetchPaper">For each of those pixels, how much of it is paper.</param>
internal sealed record GreyChip(Func<GreyImage> Fetch, Func<GreyImage> FetchPaper, Outline Outline)
{
    /// <summary>Null if it shows none.</summary>
    public RuledLines? Rules { get; init; }

    /// <summary>Which of the bag's papers it is of, by colour. Null if there is only one, or it is like none.</summary>
    public int? Stock { get; init; }

    public int Width => Outline.Width;

    /// <summary>Its strip, without the margins.</summary>
    public GreyImage FetchStrip()
    {
        var image = Fetch();
        return image.Columns((image.Width - Width) / 2, Width);
    }

    public GreyChip UpsideDown() =>
        new(() => Fetch().UpsideDown(), () => FetchPaper().UpsideDown(), Outline.UpsideDown())
        {
            Rules = Rules?.UpsideDownIn(Outline.Height),
            Stock = Stock,
        };
}
