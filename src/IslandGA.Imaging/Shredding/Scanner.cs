using IslandGA.Core;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Shredding;

/// <summary>The part of a page that one shred is.</summary>
/// <param name="EdgesAt">For a row of the page, where the shred starts and where it has ended.</param>
/// <param name="IsBetweenEnds">For a pixel of the page. Null if the ends are straight.</param>
internal sealed record PagePart(
    Func<int, (int Start, int End)> EdgesAt,
    int Top,
    int Height,
    Func<int, int, bool>? IsBetweenEnds = null
);

/// <summary>Makes the picture of a shred: bent, on its backing, and in the scanner's light and noise.</summary>
internal sealed class Scanner(Damage damage, Rng random)
{
    /// <summary>The picture, and where its centre lies on the page.</summary>
    public (Picture Picture, Position Centre) Scan(Picture page, PagePart part)
    {
        var edges = Enumerable.Range(part.Top, part.Height).Select(part.EdgesAt).ToArray();
        var (margin, bend) = damage.Backing is null
            ? (0, 0)
            : (3 + random.Next(8), random.Between(-1, 1) * damage.Tear);
        var (left, top) = (edges.Min(edge => edge.Start) - margin - damage.Tear, part.Top - margin);
        var width = edges.Max(edge => edge.End) + margin + damage.Tear - left;
        var light = 1 - (damage.Shade * random.NextFraction());
        int SourceX(int x, int y) => left + x + (int)Math.Round(bend * Math.Sin(Math.PI * y / part.Height));
        bool IsPaper(int x, int y) =>
            y >= margin
            && y < margin + part.Height
            && SourceX(x, y) >= edges[y - margin].Start
            && SourceX(x, y) < edges[y - margin].End
            && part.IsBetweenEnds?.Invoke(SourceX(x, y), top + y) != false;

        var paper = Mask.Of(width, part.Height + (2 * margin), IsPaper);
        var isGrey = page.IsGrey && damage.Tint.IsGrey && damage.Backing?.IsGrey != false;
        var shred = Picture.Drawn(paper.Width, paper.Height, isGrey, (x, y) =>
            paper[x, y] ? Lit(InkAt(page, SourceX(x, y), top + y), light) : damage.Backing ?? Colour.White
        );
        shred.Outline = damage.Backing == Colour.White ? paper : null;
        return (shred, Position.CentreOf(shred).Moved(SourceX(0, paper.Height / 2), top));
    }

    private static Colour InkAt(Picture page, int x, int y) =>
        x >= 0 && x < page.Width && y >= 0 && y < page.Height ? page[x, y] : Colour.White;

    private Colour Lit(Colour ink, double light)
    {
        var noise = damage.Noise * random.NextGaussian();
        byte Channel(byte value, byte tint) =>
            (byte)Math.Clamp(Math.Round((value * tint / 255.0 * light) + noise), 0, 255);
        return new Colour(
            Channel(ink.Red, damage.Tint.Red),
            Channel(ink.Green, damage.Tint.Green),
            Channel(ink.Blue, damage.Tint.Blue)
        );
    }
}
