using System.Runtime.CompilerServices;
using IslandGA.Core.Chips;

namespace IslandGA.Scoring.Chips;

/// <summary>A chip's ink, of which there is none beyond its paper.</summary>
/// <param name="Paper">For each pixel, how much of it is paper.</param>
internal sealed record ChipInk(GreyImage Ink, GreyImage Paper, Outline Outline)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ChipInk Of(GreyChip chip, PaperTone tone)
    {
        var (ink, paper) = (tone.InkOf(chip.Fetch()), chip.FetchPaper());
        for (var pixel = 0; pixel < ink.Pixels.Length; pixel++)
        {
            ink.Pixels[pixel] = (byte)(ink.Pixels[pixel] * paper.Pixels[pixel] / byte.MaxValue);
        }

        return new ChipInk(ink, paper, chip.Outline);
    }

    public ChipInk UpsideDown() => new(Ink.UpsideDown(), Paper.UpsideDown(), Outline.UpsideDown());
}
