using IslandGA.Core;

namespace IslandGA.Imaging.Outlines;

/// <summary>Paper is lighter than it, and ink much darker. Its shadows lie in between.</summary>
/// <param name="paper">The grey level of the shreds.</param>
internal sealed class GreyBacking(byte grey, byte paper) : Backing(new Colour(grey, grey, grey))
{
    /// <summary>In grey levels: paper that is less light than this against it cannot be found.</summary>
    private const int LeastContrast = 12;

    /// <summary>Of its brightness. No shadow is darker.</summary>
    private const double LightestInk = 0.55;

    /// <summary>In pixels: the blurred rim of a stroke, which passes through its grey.</summary>
    private const int Blur = 2;

    public override double Leeway => 0;

    /// <summary>Nearer to the paper, since a scanner draws light streaks.</summary>
    private double DarkestPaper => double.Lerp(Colour.Grey, paper, 0.7);

    /// <summary>Null unless the pixels are mostly grey, with some that are clearly lighter.</summary>
    public static GreyBacking? Among(Colour[] pixels)
    {
        var greys = Array.ConvertAll(pixels, pixel => pixel.Grey);
        var paper = greys.Quantile(0.995);
        var darker = Array.FindAll(greys, level => level < paper - LeastContrast);
        var backing = darker.Median();
        var isPlain = 3 * darker.Count(level => Math.Abs(level - backing) <= 2 * LeastContrast) > greys.Length;
        return isPlain ? new GreyBacking(backing, paper) : null;
    }

    public override bool Matches(Colour pixel) => pixel.Grey < DarkestPaper && pixel.Grey > LightestInk * Colour.Grey;

    public override bool MayBe(Colour pixel) =>
        Matches(pixel) || (pixel.Grey > Colour.Grey && pixel.Grey < paper - LeastContrast);

    public override Mask PaperOfAnyColourIn(Picture picture)
    {
        var ink = Mask.Of(picture.Width, picture.Height, (x, y) => picture[x, y].Grey <= LightestInk * Colour.Grey);
        var found = PaperIn(picture);
        return found.Or(found.Dilated(Blur).Eroded(Blur).And(ink.Dilated(2 * Blur)));
    }

    protected override double ShareOfPaperIn(Colour pixel) =>
        Matches(pixel) || pixel.Grey > Colour.Grey ? (double)(pixel.Grey - Colour.Grey) / (paper - Colour.Grey) : 1;
}
