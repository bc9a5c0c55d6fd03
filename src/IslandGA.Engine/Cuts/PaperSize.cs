using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>The size of the sheets that were shredded, in pixels.</summary>
internal sealed record PaperSize(int Short, int Long)
{
    /// <summary>A length that is within this share of a standard one is taken for that.</summary>
    private const double Near = 0.04;

    /// <summary>The largest page that came together covers at least this share of its sheet's length.</summary>
    private const double LeastCovered = 0.6;

    /// <summary>
    /// In millimetres: A4, A5 and A3; and Letter and Legal, which only an exact length tells from those.
    /// </summary>
    private static readonly (double Short, double Long)[] Metric = [(210, 297), (148, 210), (297, 420)];
    private static readonly (double Short, double Long)[] American = [(215.9, 279.4), (215.9, 355.6)];

    public double Area => (double)Short * Long;

    /// <summary>By a page that has both its head and its foot.</summary>
    /// <param name="length">Of its longer side.</param>
    public static PaperSize Measured(double length, Resolution? resolution) =>
        NearestOf([.. Metric, .. American], length, resolution) is { } paper
        && Math.Abs(paper.Long - length) < Near * length
            ? paper
            : OfLength(length);

    /// <param name="seeming">How long the sheets seem to be, which is too long if blank chips were thrown away.</param>
    /// <param name="covered">How much of that the largest page has.</param>
    public static PaperSize Guessed(double seeming, double covered, Resolution? resolution)
    {
        var length = Math.Min(seeming, covered / LeastCovered);
        return NearestOf(Metric, length, resolution) ?? OfLength(length);
    }

    /// <summary>Upright, unless what is on it fits better across.</summary>
    public (int Width, int Height) Holding(Picture print) =>
        print.Width > print.Height && print.Width > Short ? (Long, Short) : (Short, Long);

    private static PaperSize OfLength(double length) => new((int)(length / Math.Sqrt(2)), (int)length);

    /// <summary>Null without a resolution.</summary>
    private static PaperSize? NearestOf((double Short, double Long)[] standards, double length, Resolution? resolution)
    {
        if (resolution is not { Down: var dpi })
        {
            return null;
        }

        int PixelsOf(double millimetres) => (int)Math.Round(millimetres * dpi / Resolution.MillimetresOfInch);
        return standards
            .Select(paper => new PaperSize(PixelsOf(paper.Short), PixelsOf(paper.Long)))
            .MinBy(paper => Math.Abs(Math.Log(paper.Long / length)));
    }
}
