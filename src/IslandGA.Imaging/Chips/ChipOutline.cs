using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>The two long edges of a piece of paper that stands upright.</summary>
internal sealed class ChipOutline
{
    /// <summary>A row that is narrower than this share of the usual one lies in a pointed end.</summary>
    private const double Whole = 0.85;

    /// <summary>
    /// In widths: edges are smoothed over this reach, which follows a wandering blade and passes over nicks.
    /// </summary>
    private const double Smoothness = 0.12;

    /// <summary>
    /// The outermost columns run along the edge itself, where a nick would pass for the end. So many such rims make
    /// one width.
    /// </summary>
    private const int RimsOfWidth = 12;

    /// <summary>An end that lies on a whole row but for rounding gets no further row.</summary>
    private const double Rounding = 1e-6;

    private readonly Scrap _scrap;
    private readonly double _tilt;
    private readonly double[] _lefts;
    private readonly double[] _rights;

    private ChipOutline(Scrap scrap, TurnedPaper paper)
    {
        (_scrap, _tilt) = (scrap, paper.Tilt);
        double EdgeAt(int row, int step) => TurnedPaper.EdgeOf(x => paper.PaperAt(x, row), paper.Width, step) ?? 0;
        var lefts = Enumerable.Range(0, paper.Height).Select(row => EdgeAt(row, 1)).ToArray();
        var rights = Enumerable.Range(0, paper.Height).Select(row => EdgeAt(row, -1)).ToArray();
        var widths = lefts.Zip(rights, (left, right) => right - left).ToArray();
        Length = widths.Count(width => width > 0);
        Width = widths.OrderDescending().ElementAt(Length / 2);

        var first = Array.FindIndex(widths, width => width >= Whole * Width);
        var last = Array.FindLastIndex(widths, width => width >= Whole * Width);
        var reach = Math.Max(1, (int)(Smoothness * Width));
        (_lefts, _rights) = (Smoothed(lefts, first, last, reach), Smoothed(rights, first, last, reach));
    }

    /// <summary>In pixels, of the median row.</summary>
    public double Width { get; }

    /// <summary>In pixels, from tip to tip.</summary>
    public int Length { get; }

    /// <summary>With the longer side upright.</summary>
    public static ChipOutline Of(Scrap scrap)
    {
        var (picture, paper) = scrap.Open();
        return new(scrap, new TurnedPaper(picture, paper, Straightener.TiltOf(paper, longSideUpright: true)));
    }

    /// <summary>With the other side upright.</summary>
    public ChipOutline QuarterTurned() =>
        new(_scrap, PaperAt(_tilt + (_tilt > Math.PI / 4 ? -Math.PI / 2 : Math.PI / 2)));

    /// <summary>Stretches every row between its two edges, to the given width.</summary>
    public Chip Straightened(int width)
    {
        var paper = PaperAt(_tilt);
        var head = EndOf(paper, width, step: 1);
        var foot = EndOf(paper, width, step: -1);
        var top = Math.Max(0, (int)Math.Floor(head.Min() + Rounding));
        var bottom = Math.Min(paper.Height, (int)Math.Ceiling(foot.Max() - Rounding));
        var picture = Picture.Drawn(width, Math.Max(1, bottom - top), paper.IsGrey, (x, y) =>
        {
            var betweenEnds = Math.Min(Math.Max(top + y, (int)head[x]), (int)(foot[x] - 0.5));
            var row = Math.Clamp(betweenEnds, 0, paper.Height - 1);
            return NearestPaper(paper, Across(x, width, row), row, inwards: 2 * x < width ? 1 : -1);
        });

        var middle = paper.Height / 2;
        var leftToCentre = ((paper.Width - 1) / 2.0) - _lefts[middle];
        var centreX = width * leftToCentre / Math.Max(_rights[middle] - _lefts[middle], 1);
        return new Chip(
            picture,
            Array.ConvertAll(head, row => (float)(row - top)),
            Array.ConvertAll(foot, row => (float)(row - top)),
            new Position(centreX, (paper.Height / 2.0) - top, -double.RadiansToDegrees(paper.Tilt))
        );
    }

    /// <summary>A running median, then a running mean. Beyond the whole rows, the edge goes straight on.</summary>
    private static double[] Smoothed(double[] edge, int first, int last, int reach)
    {
        double[] Around(double[] values, int row) =>
            values[Math.Max(first, row - reach)..(Math.Min(last, row + reach) + 1)];
        double[] Filtered(double[] values, Func<double[], double> summary) =>
            [.. Enumerable.Range(0, edge.Length).Select(row => summary(Around(values, Math.Clamp(row, first, last))))];
        static double Median(double[] window)
        {
            Array.Sort(window);
            return window[window.Length / 2];
        }

        return Filtered(Filtered(edge, Median), window => window.Average());
    }

    /// <summary>Where in a row of the paper a column of the straightened chip lies.</summary>
    private double Across(int x, int width, int row) => double.Lerp(_lefts[row], _rights[row], (x + 0.5) / width);

    /// <summary>For each column of the straightened chip, the row of the paper's end.</summary>
    /// <param name="step">1 for the head, -1 for the foot.</param>
    private double[] EndOf(TurnedPaper paper, int width, int step)
    {
        var rim = Math.Min(width / RimsOfWidth, (width - 1) / 2);
        double EndAt(int x)
        {
            var column = Math.Clamp(x, rim, width - 1 - rim);
            double InRow(int row) => paper.PaperAt(Across(column, width, Math.Clamp(row, 0, paper.Height - 1)), row);
            return TurnedPaper.EdgeOf(InRow, paper.Height, step) is { } edge ? edge + 0.5 : paper.Height / 2.0;
        }

        return [.. Enumerable.Range(0, width).Select(EndAt)];
    }

    private TurnedPaper PaperAt(double tilt)
    {
        var (picture, paper) = _scrap.Open();
        return new TurnedPaper(picture, paper, tilt);
    }

    /// <summary>A nick is filled from the paper behind it.</summary>
    private Colour NearestPaper(TurnedPaper paper, double across, int row, int inwards)
    {
        for (var depth = 0; depth < Width / 2; depth++)
        {
            if (paper.ColourAt(across + (inwards * depth), row) is { } colour)
            {
                return colour;
            }
        }

        return Colour.White;
    }
}
