using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Surveying;

/// <summary>Holds the straightened shreds of a grid against the usual one.</summary>
internal sealed class Shapes
{
    /// <summary>
    /// A page is about 0.7 times as wide as high. Strips that would make it wider than this may be of several.
    /// </summary>
    public const double WidestPage = 1;

    /// <summary>A shred whose sides differ by less than this factor does not show whether it lies sideways.</summary>
    private const double Oblong = 1.3;

    /// <summary>A strip is at least so many times as long as it is wide.</summary>
    private const double Slender = 8;

    /// <summary>No shred of the same bag is larger by this factor along a side, or smaller by that.</summary>
    private const double Larger = 1.8;
    private const double Smaller = 5;

    private const double MostUncut = 3.5;
    private const int SampledStrips = 24;

    private readonly int _width;
    private readonly int _height;

    public Shapes(IReadOnlyList<Scan> scans)
    {
        int MedianOf(Func<int, int, int> side) =>
            scans.Select(scan => side(scan.Kept.Width, scan.Kept.Height)).Median();
        var areWide = 2 * scans.Count(scan => scan.Kept.Width > scan.Kept.Height) > scans.Count;
        (_width, _height) = areWide
            ? (MedianOf(Math.Max), MedianOf(Math.Min))
            : (MedianOf(Math.Min), MedianOf(Math.Max));
    }

    /// <summary>The usual shred's width over its height.</summary>
    public double Aspect => (double)_width / _height;

    public bool AreSlender => Slender * _width <= _height;

    /// <summary>
    /// Turns the shreds that lie across the others, and all strips if their lines of text run down the picture.
    /// </summary>
    public static Scan[] Upright(Scan[] scans, PageFormat? grid, Survey survey)
    {
        var shapes = new Shapes(scans);
        var turned = Array.ConvertAll(scans, scan => shapes.LiesAcross(scan.Picture) ? QuarterTurned(scan) : scan);
        if (shapes._width >= Slender * shapes._height && grid?.Rows is null or 1 && LinesRunDown(turned))
        {
            turned = Array.ConvertAll(scans, scan => shapes.LiesAcross(scan.Picture) ? scan : QuarterTurned(scan));
        }

        survey.NoteTreated(turned.Except(scans), "turned, as they lay sideways");
        return turned;
    }

    /// <summary>Null if it may well be one of the shreds.</summary>
    public string? MisfitOf(Scan scan)
    {
        var (wide, high) = SizeOf(scan);
        var isLarger = Math.Max(wide, high) > Larger && !IsUncut(scan);
        var isSmaller = Math.Min(wide, high) < 1 / Smaller && wide * high < 1 / Smaller / Larger;
        var misfit = $"much {(isLarger ? "larger" : "smaller")} than the usual {_width}x{_height} pixels";
        return isLarger || isSmaller ? misfit : null;
    }

    /// <summary>Where a blade has failed, a few shreds are still one, and as long as the others.</summary>
    public bool IsUncut(Scan scan)
    {
        var (wide, high) = SizeOf(scan);
        return Math.Min(wide, high) is > 1 / Oblong and < Oblong && Math.Max(wide, high) is > Larger and < MostUncut;
    }

    private static bool LinesRunDown(Scan[] strips)
    {
        bool IsSideways(Scan strip) =>
            Uprightness.IsSideways(Grounds.BrightnessOf(strip.Picture), tile: 4 * strip.Picture.Height);
        var sample = strips.Take(SampledStrips).ToArray();
        return 2 * sample.Count(IsSideways) > sample.Length;
    }

    private static Scan QuarterTurned(Scan scan) =>
        scan with
        {
            Picture = scan.Picture.QuarterTurned(),
            Origin = scan.Origin.QuarterTurnedIn(scan.Picture),
            CutOut = null,
        };

    /// <summary>Against the usual one.</summary>
    private (double Wide, double High) SizeOf(Scan scan) =>
        ((double)scan.Kept.Width / _width, (double)scan.Kept.Height / _height);

    private bool LiesAcross(Picture picture)
    {
        static double Apart(double one, double other) => Math.Max(one / other, other / one);
        return Apart(_width, _height) >= Oblong
            && picture.Width > picture.Height != _width > _height
            && Math.Max(Apart(picture.Width, _height), Apart(picture.Height, _width))
                < Math.Min(Larger, Math.Sqrt(Apart(_width, _height)));
    }
}
