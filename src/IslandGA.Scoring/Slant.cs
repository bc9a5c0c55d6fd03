using IslandGA.Core;

namespace IslandGA.Scoring;

/// <summary>Measures how a page's lines slant: along them, ink and white paper change most sharply.</summary>
internal static class Slant
{
    /// <summary>In degrees. Beyond that, the page lies sideways.</summary>
    private const double Steepest = 45;
    private const double Coarse = 0.5;
    private const double Fine = 0.05;

    /// <summary>In degrees. Nobody sees less, and turning a picture costs it some sharpness.</summary>
    private const double Least = 0.25;

    /// <summary>Lines of text are so many times as sharp as the ink is at the usual angle.</summary>
    private const double Clearly = 4;

    /// <summary>As a share of the paper's brightness.</summary>
    private const double Dark = 0.6;

    /// <summary>So many pixels of ink are looked at, in so many bands down the page.</summary>
    private const int Points = 20_000;
    private const int Bands = 600;

    /// <summary>
    /// The degrees by which they run downhill to the right. Zero if they are level, or if there are none.
    /// </summary>
    public static double Of(GreyImage page)
    {
        var points = InkOn(page);
        var reach = double.Hypot(page.Width, page.Height) / 2;
        double SharpnessAt(double degrees) => SharpnessOf(points, degrees, reach);
        var coarse = Around(0, Steepest, Coarse)
            .Select(degrees => (Degrees: degrees, Sharpness: SharpnessAt(degrees)))
            .ToArray();
        var best = coarse.MaxBy(tried => tried.Sharpness);
        if (best.Sharpness <= Clearly * coarse.Select(tried => tried.Sharpness).Median())
        {
            return 0;
        }

        var slant = Around(best.Degrees, Coarse, Fine).MaxBy(SharpnessAt);
        return Math.Abs(slant) < Least ? 0 : slant;
    }

    private static IEnumerable<double> Around(double middle, double reach, double step) =>
        Enumerable.Range(0, (int)Math.Round(2 * reach / step) + 1).Select(count => middle - reach + (count * step));

    /// <summary>
    /// Where ink ends downwards, from the page's middle. That is mostly on a line, and seldom in a picture.
    /// </summary>
    private static (float X, float Y)[] InkOn(GreyImage page)
    {
        var dark = Dark * page.Pixels.Evenly(Points).Quantile(0.75);
        var points = new List<(float, float)>();
        for (var y = 0; y < page.Height - 1; y++)
        {
            var row = page.Row(y);
            var below = page.Row(y + 1);
            for (var x = 0; x < row.Length; x += 2)
            {
                if (row[x] < dark && below[x] >= dark)
                {
                    points.Add((x - (page.Width / 2f), y - (page.Height / 2f)));
                }
            }
        }

        return points.Evenly(Points);
    }

    /// <summary>Each point is shared between two bands, or whole pixels would favour some angles.</summary>
    private static double SharpnessOf((float X, float Y)[] points, double degrees, double reach)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var bands = new double[Bands + 2];
        foreach (var (x, y) in points)
        {
            var place = Bands * (1 + (((y * cos) - (x * sin)) / reach)) / 2;
            var (band, beyond) = ((int)place, place - (int)place);
            bands[band] += 1 - beyond;
            bands[band + 1] += beyond;
        }

        return bands.Zip(bands.Skip(2), (above, below) => (above - below) * (above - below)).Sum();
    }
}
