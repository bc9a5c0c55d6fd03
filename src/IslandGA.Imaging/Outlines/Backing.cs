using IslandGA.Core;

namespace IslandGA.Imaging.Outlines;

/// <summary>The black or coloured sheet that shreds were scanned on.</summary>
internal sealed class Backing(Colour colour)
{
    private const int Dark = 70;

    /// <summary>In grey levels: how much lighter than usual a black backing may be in places.</summary>
    private const int Sheen = 40;

    /// <summary>
    /// A pixel with this share of the backing's colour is backing. At an edge, it and the paper blend evenly.
    /// </summary>
    private const double LeastTint = 0.45;

    /// <summary>
    /// From paper to backing, the share of its colour grows by this much. Paper lets some through, and a shadow takes
    /// some.
    /// </summary>
    private const double RangeOfTint = 0.7;

    /// <summary>On a black backing, a pixel that is this light is all paper.</summary>
    private const int DullestPaper = 160;

    /// <summary>Of a shred's area. A smaller patch of the backing's colour within it is print.</summary>
    private const double LargestHole = 0.05;

    /// <summary>The share of a rim that must be backing, and of the shreds that must have such a rim.</summary>
    private const double Most = 0.6;

    /// <summary>The least shares: of a shred that is light paper, and of a sheet that is backing.</summary>
    private const double LeastPaper = 0.15;
    private const double LeastOfSheet = 0.12;

    /// <summary>Pictures are sampled at so many points along each side.</summary>
    private const int PointsOfShred = 12;
    private const int PointsOfSheet = 200;

    /// <summary>So many shreds are looked at to find their backing.</summary>
    private const int Sample = 200;

    /// <summary>Less colour than this could be the paper's own tint.</summary>
    private const int LeastChroma = 30;

    /// <summary>In pixels from its middle: the shadow along a shred's edge is no wider.</summary>
    private const int WidestShadow = 3;

    /// <summary>
    /// Uneven light leaves a backing at least this share of its brightness, and turns its hue by less than this.
    /// </summary>
    private const double LeastLight = 0.6;
    private const double MostDegrees = 30;

    private static readonly double MostSlope = Math.Tan(double.DegreesToRadians(MostDegrees));

    private readonly bool _isDark = colour.Grey < Dark && ChromaOf(colour) < LeastChroma;

    /// <summary>
    /// The backing that most of these single shreds show round their edges; null if they were cut out to the paper.
    /// </summary>
    public static Backing? Around(IReadOnlyList<Picture> shreds)
    {
        var sample = shreds.Take(Sample).ToArray();
        var rims = Array.ConvertAll(sample, shred => RimOf(shred).ToArray());
        if (For(MedianOf([.. rims.SelectMany(rim => rim)])) is not { } backing)
        {
            return null;
        }

        // Tinted paper has the same colour in the middle as at the rim, and a dark picture has dark rims on a few
        // shreds only.
        bool IsPaper(Colour pixel) => !backing.Matches(pixel) && pixel.Grey > 128;
        bool Shows(Picture shred, Colour[] rim) =>
            rim.Count(backing.Matches) > Most * rim.Length
            && GridOf(shred, PointsOfShred).Count(IsPaper) > LeastPaper * PointsOfShred * PointsOfShred;
        return sample.Zip(rims).Count(entry => Shows(entry.First, entry.Second)) > Most * sample.Length
            ? backing
            : null;
    }

    /// <summary>The same for those of the scans that have no outline of their own.</summary>
    public static Backing? AroundShreds(IReadOnlyList<Scan> scans) =>
        Around([
            .. scans
                .Where(scan => !scan.Kept.HasOutline)
                .DefaultIfEmpty(scans[0])
                .Take(Sample)
                .Select(scan => scan.Picture),
        ]);

    /// <summary>The backing of a whole scanner sheet: its commonest colour that is not white or grey.</summary>
    public static Backing? Of(Picture sheet)
    {
        var pixels = GridOf(sheet, PointsOfSheet).ToArray();
        Colour[][] kinds =
        [
            [.. pixels.Where(pixel => ChromaOf(pixel) >= LeastChroma)],
            [.. pixels.Where(pixel => pixel.Grey < Dark && ChromaOf(pixel) < LeastChroma)],
        ];
        return kinds.MaxBy(kind => kind.Length) is { } most && most.Length > LeastOfSheet * pixels.Length
            ? For(MedianOf(most))
            : null;
    }

    /// <summary>
    /// A coloured backing is known by its hue, so that shadows on it count as backing and ink does not.
    /// </summary>
    public bool Matches(Colour pixel)
    {
        if (_isDark)
        {
            return pixel.Grey < colour.Grey + Sheen;
        }

        var tint = Tint.Of(colour);
        return Tint.Of(pixel).Along(tint) > LeastTint * tint.Along(tint);
    }

    public Mask PaperIn(Picture picture) => Mask.Of(picture.Width, picture.Height, (x, y) => !Matches(picture[x, y]));

    /// <summary>
    /// Some paper with its edge to a fraction of a pixel: there, a pixel is as much backing as it has of its colour.
    /// </summary>
    public Mask Feathered(Mask paper, Picture picture)
    {
        var closed = paper.WithoutHoles(LargestHole * paper.Pixels.Count(true)).Dilated(1).Eroded(1);
        var (inside, near) = (closed.Eroded(2), closed.Dilated(1));
        var shares = inside.Shares();
        for (var pixel = 0; pixel < shares.Length; pixel++)
        {
            if (near.Pixels[pixel] && !inside.Pixels[pixel])
            {
                var share = ShareOfPaperIn(picture[pixel % picture.Width, pixel / picture.Width]);
                shares[pixel] = (byte)Math.Clamp(255 * share, 0, 255);
            }
        }

        return Mask.OfShares(picture.Width, picture.Height, shares);
    }

    /// <summary>
    /// The same as <see cref="PaperIn"/>, and the wide areas of a kindred colour that no shadow could make.
    /// </summary>
    public Mask PaperOfAnyColourIn(Picture picture)
    {
        var paper = PaperIn(picture);
        if (_isDark)
        {
            return paper;
        }

        var kindred = Mask.Of(picture.Width, picture.Height, (x, y) => !paper[x, y] && IsKindred(picture[x, y]));
        var dark = Mask.Of(picture.Width, picture.Height, (x, y) => paper[x, y] && !picture[x, y].IsLight);
        var wide = kindred.Or(dark).Eroded(WidestShadow);
        var mostlyKindred = kindred.Eroded(1).And(wide).Dilated(4 * WidestShadow);
        return paper.Or(kindred.And(mostlyKindred));
    }

    private static Backing? For(Colour colour) =>
        colour.Grey < Dark || ChromaOf(colour) >= LeastChroma ? new Backing(colour) : null;

    private static int ChromaOf(Colour pixel) =>
        Math.Max(pixel.Red, Math.Max(pixel.Green, pixel.Blue)) - Math.Min(pixel.Red, Math.Min(pixel.Green, pixel.Blue));

    private static Colour MedianOf(Colour[] pixels)
    {
        byte Median(Func<Colour, byte> channel) => pixels.Select(channel).Median();
        return new Colour(Median(pixel => pixel.Red), Median(pixel => pixel.Green), Median(pixel => pixel.Blue));
    }

    /// <summary>The two long edges: a strip's ends may run off the scan.</summary>
    private static IEnumerable<Colour> RimOf(Picture shred)
    {
        const int Steps = 64;
        Colour At(int step) =>
            shred.Height >= shred.Width
                ? shred[step % 2 * (shred.Width - 1), step * shred.Height / Steps]
                : shred[step * shred.Width / Steps, step % 2 * (shred.Height - 1)];
        return Enumerable.Range(0, Steps).Select(At);
    }

    private static IEnumerable<Colour> GridOf(Picture picture, int points) =>
        Enumerable
            .Range(0, points * points)
            .Select(point =>
                picture[
                    (int)((point % points + 0.5) * picture.Width / points),
                    (int)((point / points + 0.5) * picture.Height / points)
                ]
            );

    private double ShareOfPaperIn(Colour pixel)
    {
        if (_isDark)
        {
            return (pixel.Grey - colour.Grey - (Sheen / 2.0)) / (DullestPaper - colour.Grey);
        }

        var tint = Tint.Of(colour);
        var tinted = (double)Tint.Of(pixel).Along(tint) / tint.Along(tint);
        return 0.5 + ((LeastTint - tinted) / RangeOfTint);
    }

    /// <summary>For a pixel that matches: whether it is another colour all the same, as dark red is to pink.</summary>
    private bool IsKindred(Colour pixel)
    {
        var (own, backing) = (Tint.Of(pixel), Tint.Of(colour));
        return pixel.Grey < LeastLight * colour.Grey || Math.Abs(own.Aside(backing)) > own.Along(backing) * MostSlope;
    }

    /// <summary>A colour without its brightness, as an arrow whose direction is the hue.</summary>
    private readonly record struct Tint(int Red, int Blue)
    {
        public static Tint Of(Colour colour) => new(colour.Red - colour.Green, colour.Blue - colour.Green);

        public int Along(Tint other) => (Red * other.Red) + (Blue * other.Blue);

        public int Aside(Tint other) => (Red * other.Blue) - (Blue * other.Red);
    }
}
