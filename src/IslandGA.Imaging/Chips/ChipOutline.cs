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
        double Across(int x, int row) => double.Lerp(_lefts[row], _rights[row], (x + 0.5) / width);
        double? EndAt(int x, int step) =>
            TurnedPaper.EdgeOf(
                row => paper.PaperAt(Across(x, Math.Clamp(row, 0, paper.Height - 1)), row),
                paper.Height,
                step
            ) + 0.5;

        // The outermost columns run along the edge itself, where a nick would pass for the end.
        var rim = Math.Min(width / 12, (width - 1) / 2);
        double[] EndOf(int step) =>
            [
                .. Enumerable
                    .Range(0, width)
                    .Select(x => EndAt(Math.Clamp(x, rim, width - 1 - rim), step) ?? paper.Height / 2.0),
            ];
        var (head, foot) = (EndOf(1), EndOf(-1));
        var top = Math.Max(0, (int)Math.Floor(head.Min() + 1e-6));
        var height = Math.Max(1, Math.Min(paper.Height, (int)Math.Ceiling(foot.Max() - 1e-6)) - top);
        var picture = Picture.Drawn(width, height, paper.IsGrey, (x, y) =>
        {
            var row = Math.Clamp(Math.Min(Math.Max(top + y, (int)head[x]), (int)(foot[x] - 0.5)), 0, paper.Height - 1);
            return NearestPaper(paper, Across(x, row), row, inwards: 2 * x < width ? 1 : -1);
        });

        var middle = paper.Height / 2;
        var centreX =
            width * (((paper.Width - 1) / 2.0) - _lefts[middle]) / Math.Max(_rights[middle] - _lefts[middle], 1);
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
