using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// Scraps of paper, each turned upright and measured, to tell whether they are chips and to unbend them if so.
/// </summary>
internal sealed class ChipTray
{
    /// <summary>A chip's length over its width. Anything longer is a strip.</summary>
    private const double Stubbiest = 2.5;
    private const double Slenderest = 22;

    /// <summary>A scrap whose width is within this factor of the usual one was cut by the same blades.</summary>
    private const double Alike = 1.4;

    /// <summary>A staggered strip starts and ends in a short chip, but those are often blank and thrown away.</summary>
    private const double LeastShortShare = 0.04;

    /// <summary>
    /// Lengths are told apart in tenths of a whole chip. A grid's last row and its corner account for two of them.
    /// </summary>
    private const int LengthClasses = 10;
    private const int LeastShortClasses = 3;

    /// <summary>So many scraps show their shape, and spare measuring a whole bag of strips.</summary>
    private const int Sample = 24;

    /// <summary>As a share of its length.</summary>
    private const double WidthOfSheet = 0.72;

    private readonly UprightScrap[] _scraps;
    private readonly Shredders _shredders;
    private readonly Stages _stages;

    public ChipTray(IReadOnlyList<Scrap> scraps, Stages? stages = null)
    {
        _stages = stages ?? Stages.Unkept;
        var courses = _stages.Run("courses", scraps, scrap => scrap.Key, Course.Of);
        var measured = scraps.Zip(courses, (scrap, course) => new UprightScrap(scrap, course)).ToArray();
        var basis = Basis.Among(measured);
        IsOutlined = 2 * basis.Count(scrap => scrap.Scrap.IsOutlined) > basis.Length;
        _shredders = new Shredders(Array.ConvertAll(basis, scrap => scrap.Course));
        _scraps = Array.ConvertAll(measured, Standing);
    }

    /// <summary>The whole chip of each shredder, in pixels. The commonest is first.</summary>
    public WholeChip[] Shredders => _shredders.All;

    /// <summary>Of the usual scrap, in pixels.</summary>
    public int Width => Shredders[0].Width;

    public int Length => Shredders[0].Pitch;

    /// <summary>Whether they are pieces of real paper, as opposed to rectangles that a program has cut out.</summary>
    public bool IsOutlined { get; }

    private bool HasChipShapes => Length >= Stubbiest * Width && Length <= Slenderest * Width;

    /// <summary>
    /// In pixels. Every strip starts and ends in a chip that is not whole, so their share tells how long it is. If
    /// blank chips have been thrown away, it comes out too large.
    /// </summary>
    public double LengthOfStrip
    {
        get
        {
            const double NearlyWhole = 0.12;
            const double Deviations = 3;
            const double LeastPlay = 0.02;
            var chips = Array.FindAll(Basis.Among(_scraps), Fits);
            var shares = Array.ConvertAll(chips, chip => (double)chip.Length / Math.Max(WholeOf(chip).Pitch, 1));
            var whole = Array.FindAll(shares, share => Math.Abs(share - 1) < NearlyWhole);
            var (usual, play) = (whole.Median(), Math.Max(LeastPlay, Deviations * Statistics.SpreadOf(whole)));

            // Some of those at the ends are as long as a whole one by chance.
            var atEnds = (1 + shares.Count(share => Math.Abs(share - usual) > play)) / (1 - (2 * play));
            return chips.Sum(chip => (double)chip.Length) / (atEnds / 2);
        }
    }

    /// <summary>How many sheets the scraps would cover.</summary>
    public double Sheets => Area / Width / Width / SquaresOfSheet;

    /// <summary>
    /// In pixels. Broken chips make a strip seem short, but it is no shorter than the one sheet that all would cover.
    /// </summary>
    public double LongestStrip
    {
        get
        {
            const double Leeway = 1.08;
            return Leeway * Math.Max(LengthOfStrip, Math.Sqrt(Area / WidthOfSheet));
        }
    }

    private double Area => _scraps.Sum(scrap => (double)scrap.Width * scrap.Length);

    /// <summary>The area of a sheet, in squares as wide as a chip.</summary>
    public double SquaresOfSheet
    {
        get
        {
            const double LeastSquares = 1000;
            return Math.Max(LeastSquares, WidthOfSheet * Math.Pow(LengthOfStrip / Width, 2));
        }
    }

    /// <summary>Whether some scraps are short, by all sorts of lengths, as in no grid.</summary>
    public bool IsStaggered
    {
        get
        {
            var classes = _scraps
                .Where(Fits)
                .Select(scrap => LengthClasses * scrap.Length / Math.Max(WholeOf(scrap).Pitch, 1));
            var shortOnes = classes.Where(lengthClass => lengthClass < LengthClasses - 1).ToArray();
            return !AreUnevenStrips
                && shortOnes.Length >= LeastShortShare * _scraps.Length
                && shortOnes.Distinct().Count() >= LeastShortClasses;
        }
    }

    /// <summary>
    /// Strips that were cut by hand or have broken are of many lengths too. But they are long, and either all have
    /// their own length, or are too few for more than a page as high as one of them.
    /// </summary>
    private bool AreUnevenStrips
    {
        get
        {
            const double LongerThanUsualChip = 12;
            const double SameLength = 0.06;
            const double LeastWhole = 0.4;
            const double WidestPage = 2;
            var whole = _scraps.Count(scrap => Math.Abs(scrap.Length - WholeOf(scrap).Pitch) <= SameLength * Length);
            var areFew = Area <= WidestPage * Length * Length;
            return Length > LongerThanUsualChip * Width && (areFew || whole < LeastWhole * _scraps.Length);
        }
    }

    /// <summary>Null unless the scraps have the shapes of chips, staggered or not.</summary>
    public static ChipTray? IfShapedSo(IReadOnlyList<Scrap> scraps, Stages? stages = null)
    {
        var tray = new ChipTray(Basis.Among(scraps).Evenly(Sample)).HasChipShapes ? new ChipTray(scraps, stages) : null;
        return tray is { HasChipShapes: true } ? tray : null;
    }

    /// <summary>In pixels, as it was measured.</summary>
    public float WidthOf(int scrap) => _scraps[scrap].Width;

    /// <summary>The number of the shredder that it is most like.</summary>
    public int MakerOf(int scrap) => _shredders.MakerOf(_scraps[scrap].Course);

    /// <summary>False for a sliver, and for two chips that were taken for one.</summary>
    public bool IsChip(int scrap) => Fits(_scraps[scrap]);

    /// <summary>Chips get the width of their shredder, and other scraps keep their own.</summary>
    /// <param name="shelf">Takes the pictures that the case cannot keep.</param>
    public KeptChip[] Unbent(Shelf shelf)
    {
        var (facts, pictures) = (_stages.Open("chips"), _stages.Open("pictures"));
        KeptChip Kept(UprightScrap scrap)
        {
            Picture Fetch() => pictures.ResultFor(scrap.Key, () => new StoredPicture(Unbent(scrap).Picture)).Picture;
            if (pictures.Has(scrap.Key) && facts.Find<ChipFacts>(scrap.Key) is { } known)
            {
                return known.With(new KeptPicture(known.Shape, Fetch));
            }

            // No lambda may name the chip, or the one that fetches its picture would hold it too.
            var chip = Unbent(scrap);
            var found = ChipFacts.Of(chip);
            facts.Add(scrap.Key, found);
            var isStored = pictures.Add(scrap.Key, new StoredPicture(chip.Picture));
            return found.With(isStored ? new KeptPicture(found.Shape, Fetch) : shelf.Keep(chip.Picture));
        }

        return _stages.Through(_scraps, Kept);
    }

    public Chip[] Unbent() => _stages.Through(_scraps, Unbent);

    private Chip Unbent(UprightScrap scrap) =>
        scrap.Unbent(Fits(scrap) ? WholeOf(scrap).Width : Math.Max(1, (int)scrap.Width));

    /// <summary>A stub may be shorter than it is wide, and has then been stood on its side.</summary>
    private UprightScrap Standing(UprightScrap scrap)
    {
        if (scrap.Length >= Alike * Shredders.Max(whole => whole.Width))
        {
            return scrap;
        }

        float MisfitOf(UprightScrap stood) => Math.Abs(stood.Width - WholeOf(stood).Width);
        var turned = scrap with
        {
            Course = _stages.Open("courses").ResultFor($"{scrap.Key} turned", scrap.QuarterTurned),
        };
        return MisfitOf(turned) < MisfitOf(scrap) ? turned : scrap;
    }

    private WholeChip WholeOf(UprightScrap scrap) => Shredders[_shredders.MakerOf(scrap.Course)];

    private bool Fits(UprightScrap scrap)
    {
        var (width, pitch) = WholeOf(scrap);
        return scrap.Width * Alike >= width && scrap.Width <= Alike * width && scrap.Length <= Alike * pitch;
    }
}
