using System.Runtime.CompilerServices;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>How a piece of paper runs through its picture.</summary>
/// <param name="Tilt">How far clockwise it lies from upright, in radians.</param>
/// <param name="Midline">For each row of the upright piece, the middle of its paper.</param>
/// <param name="First">The first of those rows that has paper, and the one after the last.</param>
/// <param name="Reach">How far the paper reaches from the midline.</param>
/// <param name="Width">In pixels, of the median row.</param>
/// <param name="Length">In pixels, from tip to tip.</param>
internal sealed record Course(double Tilt, float[] Midline, int First, int End, float Reach, float Width, int Length)
    : IKept<Course>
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

    /// <summary>With the longer side upright.</summary>
    public static Course Of(Scrap scrap)
    {
        var (picture, paper) = scrap.Open();
        return Of(new TurnedPaper(picture, paper, Straightener.TiltOf(paper, longSideUpright: true)));
    }

    public static Course Of(TurnedPaper paper)
    {
        var (middles, widths) = (new float[paper.Height], new float[paper.Height]);
        for (var row = 0; row < paper.Height; row++)
        {
            if (paper.EdgeIn(row, step: 1) is { } left && paper.EdgeIn(row, step: -1) is { } right)
            {
                (middles[row], widths[row]) = ((left + right) / 2, right - left);
            }
        }

        var length = widths.Count(width => width > 0);
        var usual = widths.OrderDescending().ElementAt(length / 2);
        var first = Math.Max(0, Array.FindIndex(widths, width => width > 0) - 1);
        var end = Array.FindLastIndex(widths, width => width > 0) + 2;
        float WeightOf(float width) => Math.Abs(width - usual) <= Whole * usual ? 1 : WeightOfOthers;
        var weights = Array.ConvertAll(widths, width => width > 0 ? WeightOf(width) : 0);
        var midline = Smoothed(middles, weights, Math.Max(1, Stiffness * usual));
        var reach = widths
            .Select((width, row) => width > 0 ? Math.Abs(middles[row] - midline[row]) + (width / 2) : 0)
            .Max();
        return new Course(paper.Tilt, midline, first, end, reach, usual, length);
    }

    public static Course Read(BinaryReader reader)
    {
        var (tilt, first, end, reach, width, length) = reader.ReadOne<(double, int, int, float, float, int)>();
        return new Course(tilt, reader.ReadList<float>(), first, end, reach, width, length);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteOne((Tilt, First, End, Reach, Width, Length));
        writer.WriteList<float>(Midline);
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
}
