using IslandGA.Core;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Shredding;

namespace IslandGA.Measuring.Cases;

/// <summary>In millimetres.</summary>
internal readonly record struct ChipSize(double Width, double Length)
{
    /// <summary>What most office shredders make.</summary>
    public static readonly ChipSize Usual = new(4, 40);
}

/// <summary>Pages cut into staggered chips.</summary>
internal sealed record ChipCase(ChipSize Size) : TestCase
{
    private const double WidthOfA4 = 210;

    /// <summary>Whether the pages are fed sideways, so that the text runs along the chips.</summary>
    public bool Sideways { get; init; }

    /// <summary>If given, the chips are torn as by a real shredder, so many times as roughly.</summary>
    public double? Torn { get; init; }

    /// <summary>A page that states no resolution is taken to be as wide as an A4 sheet.</summary>
    public static Resolution ResolutionOf(Scan page)
    {
        var dpi = Math.Round(
            Math.Min(page.Picture.Width, page.Picture.Height) / WidthOfA4 * Resolution.MillimetresOfInch
        );
        return page.Resolution ?? new Resolution(dpi, dpi);
    }

    public override Scan[] Write(IReadOnlyList<Scan> pages, Rng random, OutputFolder output)
    {
        var sheets = SheetsOf(pages);
        Check(pages.Select(FaultOf).FirstOrDefault(fault => fault is not null), sheets.Length);
        var chips = sheets
            .SelectMany(
                (sides, index) => Cut(sides, index, areStrays: Strays is not null && index == sheets.Length - 1, random)
            )
            .OrderBy(chip => chip.Scan.Name, StringComparer.Ordinal)
            .ToArray();
        var scans = WriteShreds(Array.ConvertAll(chips, chip => chip.Scan), output);
        output.Write(LayoutCsv.TruthName, stream =>
            PlacesCsv.Write(stream, chips.Select(chip => (chip.Scan.Name, chip.Place)))
        );
        return scans;
    }

    private IEnumerable<(Scan Scan, PagePosition? Place)> Cut(Scan[] sides, int sheet, bool areStrays, Rng random)
    {
        var (fed, width, length) = Fed(sides[0]);
        var seed = random.NextBits();
        var fronts = Shredded(fed.Picture, width, length, new Rng(seed)).ToArray();
        var backs = sides is [_, var back]
            ? BacksOf(
                Fed(back).Page.Picture.Resized(fed.Picture.Width, fed.Picture.Height),
                width,
                length,
                new Rng(seed)
            )
            : null;
        foreach (var chip in Survivors(fronts.Length, areStrays, random))
        {
            var (stem, isTurned) = ($"{random.NextBits():x16}", AnyOrientation && random.Chance(0.5));
            var letters =
                !TwoSided ? ""
                : random.Chance(0.5) ? "ab"
                : "ba";
            for (var side = 0; side < sides.Length; side++)
            {
                var (picture, centre) = side == 0 ? fronts[chip] : backs![chip];
                var name = FileName(TwoSided ? $"{stem}{letters[side]}" : stem);
                var place = new PagePosition(
                    (sheet * sides.Length) + side + 1,
                    centre with
                    {
                        Degrees = centre.Degrees + (isTurned ? 180 : 0),
                    }
                );
                yield return (
                    new Scan(name, isTurned ? picture.UpsideDown() : picture, Resolution: fed.Resolution),
                    areStrays ? null : place
                );
            }
        }
    }

    /// <summary>The blades meet the back as its mirror image, and the same draws make the same tears.</summary>
    private (Picture, Position)[] BacksOf(Picture page, int width, int length, Rng random) =>
        [
            .. from chip in Shredded(page.Mirrored(), width, length, random)
            select (
                chip.Picture.Mirrored(),
                new Position(page.Width - chip.Centre.X, chip.Centre.Y, -chip.Centre.Degrees)
            ),
        ];

    private IEnumerable<(Picture Picture, Position Centre)> Shredded(Picture page, int width, int length, Rng random) =>
        Torn is { } factor
            ? new TearingShredder(width, length, new Roughness().Times((float)factor), Tooth.Usual, Damage, random).Cut(
                page
            )
            : new ChipShredder(width, length, Damage, random).Cut(page);

    /// <summary>The page as it goes into the shredder, and the size of its chips in pixels.</summary>
    private (Scan Page, int Width, int Length) Fed(Scan page)
    {
        var stated = ResolutionOf(page);
        var (picture, dpi) = Sideways
            ? (page.Picture.QuarterTurned(), new Resolution(stated.Down, stated.Across))
            : (page.Picture, stated);
        var (width, length) = (
            Size.Width * dpi.Across / Resolution.MillimetresOfInch,
            Size.Length * dpi.Down / Resolution.MillimetresOfInch
        );
        return (page with { Picture = picture, Resolution = dpi }, (int)Math.Round(width), (int)Math.Round(length));
    }

    private string? FaultOf(Scan page)
    {
        var (fed, width, length) = Fed(page);
        return width > fed.Picture.Width ? $"{page.Name} is narrower than one chip."
            : Math.Min(width, length) < 2 * LeastSize
                ? $"The chips of {page.Name} would have {width}x{length} pixels, too few for this damage."
            : null;
    }
}
