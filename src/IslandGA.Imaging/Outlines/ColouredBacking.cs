namespace IslandGA.Imaging.Outlines;

/// <summary>It is known by its hue, so that shadows on it count as backing and ink does not.</summary>
internal sealed class ColouredBacking(Colour colour) : Backing(colour)
{
    /// <summary>A pixel with this share of its colour is backing. At an edge, it and the paper blend evenly.</summary>
    private const double LeastTint = 0.45;

    /// <summary>
    /// From paper to backing, the share of its colour grows by this much. Paper lets some through, and a shadow takes
    /// some.
    /// </summary>
    private const double RangeOfTint = 0.7;

    /// <summary>In pixels from its middle: the shadow along a shred's edge is no wider.</summary>
    private const int WidestShadow = 3;

    /// <summary>
    /// Uneven light leaves it at least this share of its brightness, and turns its hue by less than this.
    /// </summary>
    private const double LeastLight = 0.6;
    private const double MostDegrees = 30;

    /// <summary>A shadow takes its colour and its brightness alike, to within this factor.</summary>
    private const double SameSaturation = 1.3;

    private static readonly double MostSlope = Math.Tan(double.DegreesToRadians(MostDegrees));

    private readonly Tint _tint = Tint.Of(colour);

    public override double Leeway => 0.25;

    public override bool Matches(Colour pixel) => ShareOfTintIn(pixel) > LeastTint;

    public override bool MayBe(Colour pixel)
    {
        var saturation = ShareOfTintIn(pixel) * Colour.Grey / Math.Max((int)pixel.Grey, 1);
        return HasItsHue(pixel) && saturation is > 1 / SameSaturation and < SameSaturation;
    }

    /// <summary>With the wide areas of a kindred colour that no shadow could make.</summary>
    public override Mask PaperOfAnyColourIn(Picture picture)
    {
        var paper = PaperIn(picture);
        var kindred = Mask.Of(picture.Width, picture.Height, (x, y) => !paper[x, y] && IsKindred(picture[x, y]));
        var dark = Mask.Of(picture.Width, picture.Height, (x, y) => paper[x, y] && !picture[x, y].IsLight);
        var wide = kindred.Or(dark).Eroded(WidestShadow);
        var mostlyKindred = kindred.Eroded(1).And(wide).Dilated(4 * WidestShadow);
        return paper.Or(kindred.And(mostlyKindred));
    }

    protected override bool IsCalledAlike(Colour pixel) => IsColoured(pixel) && HasItsHue(pixel);

    protected override double ShareOfPaperIn(Colour pixel) => 0.5 + ((LeastTint - ShareOfTintIn(pixel)) / RangeOfTint);

    private double ShareOfTintIn(Colour pixel) => (double)Tint.Of(pixel).Along(_tint) / _tint.Along(_tint);

    private bool HasItsHue(Colour pixel) =>
        Math.Abs(Tint.Of(pixel).Aside(_tint)) <= Tint.Of(pixel).Along(_tint) * MostSlope;

    /// <summary>For a pixel that matches: whether it is another colour all the same, as dark red is to pink.</summary>
    private bool IsKindred(Colour pixel) => pixel.Grey < LeastLight * Colour.Grey || !HasItsHue(pixel);

    /// <summary>A colour without its brightness, as an arrow whose direction is the hue.</summary>
    private readonly record struct Tint(int Red, int Blue)
    {
        public static Tint Of(Colour colour) => new(colour.Red - colour.Green, colour.Blue - colour.Green);

        public int Along(Tint other) => (Red * other.Red) + (Blue * other.Blue);

        public int Aside(Tint other) => (Red * other.Blue) - (Blue * other.Red);
    }
}
