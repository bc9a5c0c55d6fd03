using IslandGA.Core;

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

    public ChipTray(IReadOnlyList<Scrap> scraps, Headway? headway = null)
    {
        IsOutlined = 2 * scraps.Count(scrap => scrap.IsOutlined) > scraps.Count;

        // Each is measured now, and unbent later.
        headway?.Expect(2 * scraps.Count);
        _scraps = (headway ?? new()).Through(scraps, UprightScrap.Of);
        Width = Math.Max(1, (int)Math.Round(_scraps.Select(scrap => scrap.Width).Median()));
        Length = _scraps.Select(scrap => scrap.Length).UsualLength();

        // A stub may be shorter than it is wide, and has then been stood on its side.
        foreach (ref var scrap in _scraps.AsSpan())
        {
            var turned = scrap.Length < Alike * Width ? scrap.QuarterTurned() : scrap;
            scrap = Math.Abs(turned.Width - Width) < Math.Abs(scrap.Width - Width) ? turned : scrap;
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
            var classes = _scraps.Where(Fits).Select(scrap => LengthClasses * scrap.Length / Math.Max(Length, 1));
            var shortOnes = classes.Where(lengthClass => lengthClass < LengthClasses - 1).ToArray();
            return shortOnes.Length >= LeastShortShare * _scraps.Length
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
    public bool IsChip(int scrap) => Fits(_scraps[scrap]);

    /// <summary>Chips all get the usual width, and other scraps keep their own.</summary>
    public KeptChip[] Unbent(Shelf shelf, Headway headway)
    {
        KeptChip Kept(UprightScrap scrap)
        {
            var chip = scrap.Unbent(Fits(scrap) ? Width : Math.Max(1, (int)scrap.Width));
            return new KeptChip(shelf.Keep(chip.Picture), chip.Outline, chip.Origin, chip.Picture.Paper());
        }

        return headway.Through(_scraps, Kept);
    }

    public Chip[] Unbent() => Array.ConvertAll(Unbent(Shelf.InMemory, new Headway()), chip => chip.Open());

    private bool Fits(UprightScrap scrap) =>
        scrap.Width * Alike >= Width && scrap.Width <= Alike * Width && scrap.Length <= Alike * Length;
}
