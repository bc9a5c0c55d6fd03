using IslandGA.Core;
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

    private readonly UprightScrap[] _scraps;
    private readonly Stages _stages;

    public ChipTray(IReadOnlyList<Scrap> scraps, Stages? stages = null)
    {
        _stages = stages ?? Stages.Unkept;
        var courses = _stages.Run("courses", scraps, scrap => scrap.Key, Course.Of);
        var measured = scraps.Zip(courses, (scrap, course) => new UprightScrap(scrap, course)).ToArray();
        var basis = Basis.Among(measured);
        IsOutlined = 2 * basis.Count(scrap => scrap.Scrap.IsOutlined) > basis.Length;
        Width = Math.Max(1, (int)Math.Round(basis.Select(scrap => scrap.Width).Median()));
        Length = basis.Select(scrap => scrap.Length).UsualLength();
        _scraps = Array.ConvertAll(measured, Standing);
    }

    /// <summary>Of the usual scrap, in pixels.</summary>
    public int Width { get; }

    public int Length { get; }

    /// <summary>Whether they are pieces of real paper, as opposed to rectangles that a program has cut out.</summary>
    public bool IsOutlined { get; }

    private bool HasChipShapes => Length >= Stubbiest * Width && Length <= Slenderest * Width;

    /// <summary>
    /// The area of a sheet, in squares as wide as a chip. Every strip starts and ends in a short chip, so their share
    /// tells how long a strip is. If blank chips have been thrown away, it comes out too large.
    /// </summary>
    public double SquaresOfSheet
    {
        get
        {
            const double Short = 0.8;
            const double WidthOfSheet = 0.72;
            const double LeastSquares = 1000;
            var lengths = Basis.Among(_scraps).Where(Fits).Select(scrap => (double)scrap.Length).ToArray();
            var strips = (1 + lengths.Count(length => length < Short * Length)) / Short / 2;
            var ofStrip = lengths.Sum() / strips / Width;
            return Math.Max(LeastSquares, WidthOfSheet * ofStrip * ofStrip);
        }
    }

    /// <summary>Whether some scraps are short, by all sorts of lengths, as in no grid.</summary>
    public bool IsStaggered
    {
        get
        {
            var classes = _scraps.Where(Fits).Select(scrap => LengthClasses * scrap.Length / Math.Max(Length, 1));
            var shortOnes = classes.Where(lengthClass => lengthClass < LengthClasses - 1).ToArray();
            return shortOnes.Length >= LeastShortShare * _scraps.Length
                && shortOnes.Distinct().Count() >= LeastShortClasses;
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

    /// <summary>False for a sliver, and for two chips that were taken for one.</summary>
    public bool IsChip(int scrap) => Fits(_scraps[scrap]);

    /// <summary>Chips all get the usual width, and other scraps keep their own.</summary>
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

    private Chip Unbent(UprightScrap scrap) => scrap.Unbent(Fits(scrap) ? Width : Math.Max(1, (int)scrap.Width));

    /// <summary>A stub may be shorter than it is wide, and has then been stood on its side.</summary>
    private UprightScrap Standing(UprightScrap scrap)
    {
        if (scrap.Length >= Alike * Width)
        {
            return scrap;
        }

        var turned = _stages.Open("courses").ResultFor($"{scrap.Key} turned", scrap.QuarterTurned);
        return Math.Abs(turned.Width - Width) < Math.Abs(scrap.Width - Width) ? scrap with { Course = turned } : scrap;
    }

    private bool Fits(UprightScrap scrap) =>
        scrap.Width * Alike >= Width && scrap.Width <= Alike * Width && scrap.Length <= Alike * Length;
}
