using IslandGA.Core.Chips.Tables;

namespace IslandGA.Scoring.Edges;

/// <summary>A chip's ink, of which there is none beyond its paper.</summary>
/// <param name="Paper">For each pixel, how much of it is paper.</param>
internal sealed record ChipInk(GreyImage Ink, GreyImage Paper, Outline Outline)
{
    public ChipInk UpsideDown() => new(Ink.UpsideDown(), Paper.UpsideDown(), Outline.UpsideDown());
}
