using System.Runtime.CompilerServices;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>A piece of paper that has been stood upright and measured, but is still bent.</summary>
internal sealed class UprightScrap
{
    /// <summary>A row whose width is further than this share from the usual one lies in an end or a bite.</summary>
    private const float Whole = 0.15f;

    /// <summary>Such a row still tells a little about where the chip lies.</summary>
    private const float WeightOfOthers = 0.01f;

    /// <summary>
    /// In widths, as a standard deviation: the midline is smoothed over this reach. What is shorter belongs to the
    /// tears, and is evidence.
    /// </summary>
    private const float Stiffness = 1;

    private readonly Scrap _scrap;
    private readonly double _tilt;

    /// <summary>For each row, the middle of its paper.</summary>
    private readonly float[] _midline;

    /// <summary>The rows that have paper.</summary>
    private readonly int _first;
    private readonly int _end;

    /// <summary>How far the paper reaches from the midline.</summary>
    private readonly float _reach;

    private UprightScrap(Scrap scrap, TurnedPaper paper)
    {
        (_scrap, _tilt) = (scrap, paper.Tilt);
        var (middles, widths) = (new float[paper.Height], new float[paper.Height]);
        for (var row = 0; row < paper.Height; row++)
        {
            if (paper.EdgeIn(row, step: 1) is { } left && paper.EdgeIn(row, step: -1) is { } right)
            {
                (middles[row], widths[row]) = ((left + right) / 2, right - left);
            }
        }

        Length = widths.Count(width => width > 0);
        Width = widths.OrderDescending().ElementAt(Length / 2);
        _first = Math.Max(0, Array.FindIndex(widths, width => width > 0) - 1);
        _end = Array.FindLastIndex(widths, width => width > 0) + 2;
        float WeightOf(float width) => Math.Abs(width - Width) <= Whole * Width ? 1 : WeightOfOthers;
        var weights = Array.ConvertAll(widths, width => width > 0 ? WeightOf(width) : 0);
        _midline = Smoothed(middles, weights, Math.Max(1, Stiffness * Width));
        _reach = widths
            .Select((width, row) => width > 0 ? Math.Abs(middles[row] - _midline[row]) + (width / 2) : 0)
            .Max();
    }

    /// <summary>In pixels, of the median row.</summary>
    public float Width { get; }

    /// <summary>In pixels, from tip to tip.</summary>
    public int Length { get; }

    /// <summary>With the longer side upright.</summary>
    public static UprightScrap Of(Scrap scrap)
    {
        var (picture, paper) = scrap.Open();
        return new(scrap, new TurnedPaper(picture, paper, Straightener.TiltOf(paper, longSideUpright: true)));
    }

    /// <summary>With the other side upright.</summary>
    public UprightScrap QuarterTurned() =>
        new(_scrap, PaperAt(_tilt + (_tilt > Math.PI / 4 ? -Math.PI / 2 : Math.PI / 2)));

    /// <summary>Moves each row as a whole, so that the midline is straight.</summary>
    /// <param name="width">Of its strip.</param>
    public Chip Unbent(int width)
    {
        var paper = PaperAt(_tilt);
        var margin = Math.Max(0, (int)MathF.Round(_reach - (width / 2f))) + Chip.Bleed;
        var picture = new Picture(
            width + (2 * margin),
            Math.Max(1, Math.Min(_end, paper.Height) - _first),
            paper.IsGrey
        );
        var shares = new byte[picture.Width * picture.Height];
        var hasColour = new bool[shares.Length];
        for (var y = 0; y < picture.Height; y++)
        {
            var row = (y * picture.Width)..((y + 1) * picture.Width);
            var start = _midline[_first + y] - ((picture.Width - 1) / 2f);
            paper.CopyRow(start, _first + y, picture, y, shares.AsSpan(row), hasColour.AsSpan(row));
        }

        FillIn(picture, hasColour);
        picture.Outline = Mask.OfShares(picture.Width, picture.Height, shares);
        var centre = (picture.Width / 2.0) + ((paper.Width - 1) / 2.0) - _midline[paper.Height / 2];
        var origin = new Position(centre, (paper.Height / 2.0) - _first, -double.RadiansToDegrees(paper.Tilt));
        return new Chip(picture, OutlineTracer.Trace(picture.Outline, width), origin);
    }

    /// <summary>
    /// At knots, the straight line that fits the rows round each best; unlike a mean, that follows a bow to its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Smoothed(float[] values, float[] weights, float deviation)
    {
        var (spacing, reach) = (Math.Max(1, (int)(deviation / 4)), (int)(3 * deviation));
        var bell = new float[reach + 1];
        for (var distance = 0; distance <= reach; distance++)
        {
            bell[distance] = MathF.Exp(-distance * distance / (2 * deviation * deviation));
        }

        var knots = new float[(values.Length / spacing) + 2];
        for (var knot = 0; knot < knots.Length; knot++)
        {
            double total = 1e-12,
                rows = 0,
                squares = 0,
                sum = 0,
                moment = 0;
            var centre = knot * spacing;
            for (var row = Math.Max(0, centre - reach); row < Math.Min(values.Length, centre + reach); row++)
            {
                var distance = row - centre;
                double weight = weights[row] * bell[Math.Abs(distance)];
                total += weight;
                rows += weight * distance;
                squares += weight * distance * distance;
                sum += weight * values[row];
                moment += weight * distance * values[row];
            }

            // A stub has too few rows to show a slope.
            var spread = squares - (rows * rows / total) + (total * deviation * deviation / 50);
            var slope = (moment - (rows * sum / total)) / spread;
            knots[knot] = (float)((sum - (slope * rows)) / total);
        }

        var smoothed = new float[values.Length];
        for (var row = 0; row < smoothed.Length; row++)
        {
            var (knot, beyond) = Math.DivRem(row, spacing);
            smoothed[row] = knots[knot] + ((knots[knot + 1] - knots[knot]) * beyond / spacing);
        }

        return smoothed;
    }

    /// <summary>Pixels without a colour get the nearest one within the bleed, or else that of plain paper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillIn(Picture picture, bool[] hasColour)
    {
        var (width, height) = (picture.Width, picture.Height);
        var plain = picture.Paper((x, y) => hasColour[(y * width) + x]);
        bool Has(int x, int y) => (uint)x < width && (uint)y < height && hasColour[(y * width) + x];
        Colour NearestTo(int x, int y)
        {
            var (inwards, downwards) = (2 * x < width ? 1 : -1, 2 * y < height ? 1 : -1);
            for (var distance = 1; distance <= Chip.Bleed; distance++)
            {
                if (Has(x + (inwards * distance), y))
                {
                    return picture[x + (inwards * distance), y];
                }

                if (Has(x, y + (downwards * distance)))
                {
                    return picture[x, y + (downwards * distance)];
                }
            }

            return plain;
        }

        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                if (!hasColour[(y * width) + x])
                {
                    picture[x, y] = NearestTo(x, y);
                }
            }
        }
    }

    private TurnedPaper PaperAt(double tilt)
    {
        var (picture, paper) = _scrap.Open();
        return new TurnedPaper(picture, paper, tilt);
    }
}
