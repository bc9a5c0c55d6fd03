using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// An upright chip, as scoring sees it. Its images are made anew, so that a bag's need not all be held.
/// </summary>
/// <param name="Fetch">Its brightness, with its strip in the middle.</param>
/// <param name="FetchPaper">For each of those pixels, how much of it is paper.</param>
internal sealed record GreyChip(Func<GreyImage> Fetch, Func<GreyImage> FetchPaper, Outline Outline) : IOfCase
{
    public string Key { get; init; } = "";

    public bool IsAddition { get; init; }

    /// <summary>Null if it shows none.</summary>
    public RuledLines? Rules { get; init; }

    /// <summary>Which of the bag's papers it is of, by colour. Null if there is only one, or it is like none.</summary>
    public int? Stock { get; init; }

    /// <summary>The number of its shredder.</summary>
    public int Maker { get; init; }

    public int Width => Outline.Width;

    /// <summary>Its strip, without the margins.</summary>
    public GreyImage FetchStrip()
    {
        var image = Fetch();
        return image.Columns((image.Width - Width) / 2, Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChipInk InkUnder(PaperTone tone)
    {
        var (ink, paper) = (tone.InkOf(Fetch()), FetchPaper());
        for (var pixel = 0; pixel < ink.Pixels.Length; pixel++)
        {
            ink.Pixels[pixel] = (byte)(ink.Pixels[pixel] * paper.Pixels[pixel] / byte.MaxValue);
        }

        return new ChipInk(ink, paper, Outline);
    }

    public GreyChip UpsideDown() =>
        new(() => Fetch().UpsideDown(), () => FetchPaper().UpsideDown(), Outline.UpsideDown())
        {
            Rules = Rules?.UpsideDownIn(Outline.Height),
            Stock = Stock,
            Maker = Maker,
        };
}
