using IslandGA.Core;

namespace IslandGA.Imaging.Outlines;

/// <summary>The coloured, black or grey sheet that shreds were scanned on.</summary>
internal abstract class Backing(Colour colour)
{
    private const int Dark = 70;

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

    public Colour Colour => colour;

    /// <summary>The share by which its light may vary over a sheet before that has to be evened out.</summary>
    public abstract double Leeway { get; }

    /// <summary>Whether black print looks like it.</summary>
    public virtual bool HidesInk => false;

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

    /// <summary>
    /// That of a whole sheet: its commonest colour, or black. Only without either is it taken for grey.
    /// </summary>
    public static Backing? Of(Picture sheet)
    {
        var pixels = GridOf(sheet, PointsOfSheet).ToArray();
        Colour[][] kinds = [Array.FindAll(pixels, IsColoured), Array.FindAll(pixels, IsBlack)];
        var most = kinds.MaxBy(kind => kind.Length)!;
        return most.Length > LeastOfSheet * pixels.Length ? For(MedianOf(most)) : GreyBacking.Among(pixels);
    }

    /// <summary>As the sheet shows a colour that the user has named. Null if it has too little of that.</summary>
    public static Backing? Of(Picture sheet, Colour named)
    {
        var pixels = GridOf(sheet, PointsOfSheet).ToArray();
        if (For(named) is not { } meant)
        {
            return GreyBacking.Among(Array.FindAll(pixels, pixel => !IsColoured(pixel)));
        }

        var alike = Array.FindAll(pixels, meant.IsCalledAlike);
        return alike.Length > LeastOfSheet * pixels.Length / 2 ? For(MedianOf(alike)) : null;
    }

    public abstract bool Matches(Colour pixel);

    /// <summary>Whether a pixel may be the backing in another light.</summary>
    public abstract bool MayBe(Colour pixel);

    /// <summary>Whether a pixel would be given the same name as its colour.</summary>
    protected virtual bool IsCalledAlike(Colour pixel) => MayBe(pixel);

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

    /// <summary>On a whole sheet, where paper may have any colour.</summary>
    public virtual Mask PaperOfAnyColourIn(Picture picture) => PaperIn(picture);

    protected static bool IsColoured(Colour pixel) => ChromaOf(pixel) >= LeastChroma;

    protected static bool IsBlack(Colour pixel) => pixel.Grey < Dark && !IsColoured(pixel);

    /// <summary>From 0 to 1, for a pixel at the paper's edge.</summary>
    protected abstract double ShareOfPaperIn(Colour pixel);

    private static Backing? For(Colour colour) =>
        IsColoured(colour) ? new ColouredBacking(colour)
        : IsBlack(colour) ? new BlackBacking(colour)
        : null;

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
}
