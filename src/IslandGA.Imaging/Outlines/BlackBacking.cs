namespace IslandGA.Imaging.Outlines;

/// <summary>It takes no shadows, but cannot be told from ink that reaches a cut.</summary>
internal sealed class BlackBacking(Colour colour) : Backing(colour)
{
    /// <summary>In grey levels: how much lighter than usual it may be in places.</summary>
    private const int Sheen = 40;

    /// <summary>A pixel that is this light is all paper.</summary>
    private const int DullestPaper = 160;

    public override double Leeway => double.PositiveInfinity;

    public override bool HidesInk => true;

    public override bool Matches(Colour pixel) => pixel.Grey < Colour.Grey + Sheen;

    public override bool MayBe(Colour pixel) => IsBlack(pixel);

    protected override double ShareOfPaperIn(Colour pixel) =>
        (pixel.Grey - Colour.Grey - (Sheen / 2.0)) / (DullestPaper - Colour.Grey);
}
