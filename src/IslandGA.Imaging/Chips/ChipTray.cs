using IslandGA.Core;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// Scraps of paper, each turned upright and measured, to tell whether they are chips and to straighten them if so.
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

    private readonly ChipOutline[] _outlines;

    public ChipTray(IReadOnlyList<Scrap> scraps, Headway? headway = null)
    {
        IsOutlined = 2 * scraps.Count(scrap => scrap.IsOutlined) > scraps.Count;

        // Each is outlined now, and straightened later.
        headway?.Expect(2 * scraps.Count);
        _outlines = (headway ?? new()).Through(scraps, ChipOutline.Of);
        Width = Math.Max(1, (int)Math.Round(_outlines.Select(outline => outline.Width).Median()));
        Length = _outlines.Select(outline => outline.Length).UsualLength();

        // A stub may be shorter than it is wide, and has then been stood on its side.
        foreach (ref var outline in _outlines.AsSpan())
        {
            var turned = outline.Length < Alike * Width ? outline.QuarterTurned() : outline;
            outline = Math.Abs(turned.Width - Width) < Math.Abs(outline.Width - Width) ? turned : outline;
        }
    }

    /// <summary>Of the usual scrap, in pixels.</summary>
    public int Width { get; }

    public int Length { get; }

    /// <summary>Whether they are pieces of real paper, as opposed to rectangles that a program has cut out.</summary>
    public bool IsOutlined { get; }

    private bool HasChipShapes => Length >= Stubbiest * Width && Length <= Slenderest * Width;

    /// <summary>Whether some scraps are short, by all sorts of lengths, as in no grid.</summary>
    private bool IsStaggered
    {
        get
        {
            var classes = _outlines.Where(Fits).Select(outline => LengthClasses * outline.Length / Math.Max(Length, 1));
            var shortOnes = classes.Where(lengthClass => lengthClass < LengthClasses - 1).ToArray();
            return shortOnes.Length >= LeastShortShare * _outlines.Length
                && shortOnes.Distinct().Count() >= LeastShortClasses;
        }
    }

    /// <summary>Null unless the scraps look like staggered chips.</summary>
    public static ChipTray? IfChips(IReadOnlyList<Scrap> scraps, Headway? headway = null)
    {
        var tray = new ChipTray(scraps.Evenly(Sample)).HasChipShapes ? new ChipTray(scraps, headway) : null;
        return tray is { HasChipShapes: true, IsStaggered: true } ? tray : null;
    }

    /// <summary>False for a sliver, and for two chips that were taken for one.</summary>
    public bool IsChip(int scrap) => Fits(_outlines[scrap]);

    /// <summary>Chips all get the usual width, and other scraps keep their own.</summary>
    public KeptChip[] Straightened(Shelf shelf, Headway headway)
    {
        KeptChip Kept(ChipOutline outline)
        {
            var chip = outline.Straightened(Fits(outline) ? Width : Math.Max(1, (int)outline.Width));
            return new KeptChip(shelf.Keep(chip.Picture), chip.Head, chip.Foot, chip.Origin, chip.Middle);
        }

        return headway.Through(_outlines, Kept);
    }

    public Chip[] Straightened() => Array.ConvertAll(Straightened(Shelf.InMemory, new Headway()), chip => chip.Open());

    private bool Fits(ChipOutline outline) =>
        outline.Width * Alike >= Width && outline.Width <= Alike * Width && outline.Length <= Alike * Length;
}
