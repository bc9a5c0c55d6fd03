namespace IslandGA.Imaging.Outlines;

/// <summary>The left and right edge of a tilted, curved or torn shred, row by row.</summary>
internal sealed class ShredEdges
{
    /// <summary>The outermost pixels are a blend of paper and backing.</summary>
    private const int Fringe = 1;

    /// <summary>A row that is narrower than this share of the usual one lies in a torn end.</summary>
    private const double Whole = 0.7;

    /// <summary>
    /// Blades wander apart by no more than this factor. A narrower part of a shred has been torn away.
    /// </summary>
    private const double MostZoom = 1.25;

    private readonly Picture _picture;
    private readonly Mask _paper;
    private readonly double _tilt;
    private readonly double _sin;
    private readonly double _cos;
    private readonly int _firstRow;
    private readonly int _trim;
    private readonly int[] _lefts = [];
    private readonly int[] _rights = [];
    private readonly double[] _slopes = [];

    /// <param name="tilt">How far clockwise the paper lies from upright, in radians.</param>
    public ShredEdges(Picture picture, Mask paper, double tilt)
    {
        (_picture, _paper, _tilt) = (picture, paper, tilt);
        (_sin, _cos) = Math.SinCos(tilt);
        var reach = (int)(((paper.Width * Math.Abs(_cos)) + (paper.Height * Math.Abs(_sin))) / 2) + 2;
        var length = (int)(((paper.Width * Math.Abs(_sin)) + (paper.Height * Math.Abs(_cos))) / 2) + 2;
        var rows = Enumerable
            .Range(-length, 2 * length)
            .Select(along => new Row(along, EdgeAt(along, reach, 1), EdgeAt(along, reach, -1)))
            .ToArray();
        var widths = rows.Select(row => row.Width).Where(width => width > 1).Order().ToArray();
        if (widths.Length == 0)
        {
            return;
        }

        Width = widths[widths.Length / 2];
        bool IsWhole(Row row) => row.Width >= Whole * Width;
        rows = rows[Array.FindIndex(rows, IsWhole)..(Array.FindLastIndex(rows, IsWhole) + 1)];
        (_firstRow, _trim) = (rows[0].Along, rows.Length > 4 * Fringe ? Fringe : 0);
        (_lefts, _rights) = (Medians([.. rows.Select(row => row.Left)]), Medians([.. rows.Select(row => row.Right)]));
        _slopes = Slopes(reach: 3 * Width);
    }

    /// <summary>Of the usual row. Zero if there is no paper.</summary>
    public int Width { get; }

    /// <summary>Where the scan lies in the rectangle.</summary>
    public Position Origin
    {
        get
        {
            var middle = Math.Clamp(-_firstRow, 0, _lefts.Length - 1);
            var centreX = 0.5 - ((Width - 1.0) * _lefts[middle] / Math.Max(_rights[middle] - _lefts[middle], 1));
            return new Position(centreX, 0.5 - _firstRow - _trim, -double.RadiansToDegrees(_tilt));
        }
    }

    private int Height => _lefts.Length - (2 * _trim);

    /// <summary>
    /// Each row is stretched between its edges. A tear runs the same way on both neighbours, so pixels that touched
    /// still do.
    /// </summary>
    public Picture Rectangle() => Picture.Drawn(Width, Height, _picture.IsGrey, (x, y) =>
        {
            var share = x / (Width - 1.0);
            var row = RowAt(share, y);
            return ColourAt(double.Lerp(_lefts[(int)Math.Round(row)], _rights[(int)Math.Round(row)], share), row);
        });

    /// <summary>
    /// The rectangle with a margin on both sides, but with only the shred's bend taken out. Its tears keep their shape
    /// as its outline, and so do the letters beside them.
    /// </summary>
    /// <param name="rim">How many pixels of the fringe are kept.</param>
    public Picture CutOut(int rim)
    {
        var margin = rim + (Width / 4);
        var (lefts, rights) = (Means(Means([.. _lefts], Width), Width), Means(Means([.. _rights], Width), Width));
        (double Across, double Row) PlaceOf(int x, int y)
        {
            var row = RowAt((x - margin) / (Width - 1.0), y);
            var middle = (lefts[(int)row] + rights[(int)row]) / 2;
            var zoom = Math.Clamp((rights[(int)row] - lefts[(int)row]) / (Width - 1.0), 1 / MostZoom, MostZoom);
            return (middle + (zoom * (x - margin - ((Width - 1) / 2.0))), row);
        }

        bool IsPaper(int x, int y) =>
            PlaceOf(x, y) is var (across, row)
            && across > _lefts[(int)row] - rim - 0.5
            && across < _rights[(int)row] + rim + 0.5;
        var outline = Mask.Of(Width + (2 * margin), Height, IsPaper);
        Colour PaperAt(int x, int y)
        {
            var (across, row) = PlaceOf(x, y);
            var (sourceX, sourceY) = Source(across, _firstRow + row);
            return Spline.At(_picture, (float)sourceX, (float)sourceY);
        }

        var cutOut = Picture.Drawn(outline.Width, Height, _picture.IsGrey, (x, y) =>
            outline[x, y] ? PaperAt(x, y) : Colour.White
        );
        cutOut.Outline = outline;
        return cutOut;
    }

    /// <summary>
    /// The running median, which follows a tear, and passes over fibres and over black ink at the edge of a black
    /// backing.
    /// </summary>
    private static int[] Medians(int[] edge)
    {
        const int Reach = 4;
        int MedianAt(int row)
        {
            var window = edge[Math.Max(0, row - Reach)..Math.Min(edge.Length, row + Reach + 1)];
            Array.Sort(window);
            return window[window.Length / 2];
        }

        return [.. Enumerable.Range(0, edge.Length).Select(MedianAt)];
    }

    private static double[] Means(double[] edge, int reach)
    {
        var sums = SumsOf(edge);
        double MeanAt(int row)
        {
            var (first, end) = (Math.Max(0, row - reach), Math.Min(edge.Length, row + reach + 1));
            return (sums[end] - sums[first]) / (end - first);
        }

        return [.. Enumerable.Range(0, edge.Length).Select(MeanAt)];
    }

    private static double[] SumsOf(IEnumerable<double> values)
    {
        var sum = 0.0;
        return [0, .. values.Select(value => sum += value)];
    }

    /// <summary>
    /// How the middle line leans at each row, taken over a stretch long enough for tears to cancel. Zero for a short
    /// shred.
    /// </summary>
    private double[] Slopes(int reach)
    {
        var sums = SumsOf(_lefts.Zip(_rights, (left, right) => (left + right) / 2.0));
        double SlopeAt(int row)
        {
            var at = Math.Clamp(row, reach, _lefts.Length - reach);
            return (sums[at + reach] - (2 * sums[at]) + sums[at - reach]) / reach / reach;
        }

        return [.. Enumerable.Range(0, _lefts.Length).Select(row => _lefts.Length > 2 * reach ? SlopeAt(row) : 0)];
    }

    /// <summary>Where a strip bends, the page's rows cross it at right angles to its middle line.</summary>
    private double RowAt(double share, int y) =>
        Math.Clamp(y + _trim - (_slopes[y + _trim] * (share - 0.5) * Width), 0, _lefts.Length - 1);

    private Colour ColourAt(double across, double row)
    {
        var (x, y) = Source(across, _firstRow + row);
        return _picture.Between(x, y);
    }

    private (double X, double Y) Source(double across, double along) =>
        (
            ((_paper.Width - 1) / 2.0) + (across * _cos) - (along * _sin),
            ((_paper.Height - 1) / 2.0) + (across * _sin) + (along * _cos)
        );

    /// <summary>Three pixels in a row count, so that dust on the backing is no edge.</summary>
    /// <param name="step">1 for the left edge, -1 for the right one.</param>
    private int EdgeAt(int along, int reach, int step)
    {
        bool IsPaper(int across) =>
            Source(across, along) is var (x, y) && _paper[(int)Math.Round(x), (int)Math.Round(y)];
        var across = -step * reach;
        while (step * across < reach && !(IsPaper(across) && IsPaper(across + step) && IsPaper(across + (2 * step))))
        {
            across += step;
        }

        return across + (step * Fringe);
    }

    private readonly record struct Row(int Along, int Left, int Right)
    {
        public int Width => Right - Left + 1;
    }
}
