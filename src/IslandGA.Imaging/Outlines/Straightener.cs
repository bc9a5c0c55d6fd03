namespace IslandGA.Imaging.Outlines;

/// <summary>
/// Makes a rectangle of a tilted, curved or torn shred. It is turned upright, and then each row is stretched between its two
/// edges. A tear runs the same way on both neighbours, so pixels that touched on the page still touch.
/// </summary>
public static class Straightener
{
    /// <summary>The outermost pixels are a blend of paper and backing.</summary>
    private const int Fringe = 1;

    /// <summary>The scans as rectangles of paper. Those that already are, stay as they are.</summary>
    public static Scan[] Straighten(IReadOnlyList<Scan> scans)
    {
        var backing = Backing.AroundShreds(scans);
        Scan Straightened(Scan scan)
        {
            if ((scan.Picture.Outline ?? backing?.PaperIn(scan.Picture)) is not { } paper)
            {
                return scan;
            }

            var (picture, origin) = Straighten(scan.Picture, paper, TiltOf(paper, longSideUpright: false));
            return scan with { Picture = picture, Origin = origin };
        }

        return [.. scans.AsParallel().AsOrdered().Select(Straightened)];
    }

    /// <summary>The angle, in radians, of the smallest rectangle round the paper.</summary>
    internal static double TiltOf(Mask paper, bool longSideUpright)
    {
        var rim = new List<(int X, int Y)>();
        for (var y = 0; y < paper.Height; y++)
        {
            var row = paper.Pixels.AsSpan(y * paper.Width, paper.Width);
            rim.AddRange(row.Contains(true) ? [(row.IndexOf(true), y), (row.LastIndexOf(true), y)] : []);
        }

        (double Width, double Height) Extent(double angle)
        {
            var (sin, cos) = Math.SinCos(angle);
            var (left, right, top, bottom) = (1e9, -1e9, 1e9, -1e9);
            foreach (var (x, y) in rim)
            {
                var (across, along) = ((x * cos) + (y * sin), (y * cos) - (x * sin));
                (left, right, top, bottom) = (
                    Math.Min(left, across),
                    Math.Max(right, across),
                    Math.Min(top, along),
                    Math.Max(bottom, along)
                );
            }

            return (right - left, bottom - top);
        }

        double Best(double around, double step, int steps) =>
            Enumerable
                .Range(-steps, (2 * steps) + 1)
                .OrderBy(Math.Abs)
                .Select(count => around + double.DegreesToRadians(count * step))
                .MinBy(angle => Extent(angle) is var (width, height) ? width * height : 0);
        var tilt = Best(Best(0, 1, 45), 0.1, 9);
        return longSideUpright && Extent(tilt) is var (wide, high) && wide > high ? tilt + (Math.PI / 2) : tilt;
    }

    internal static (Picture Picture, Position Origin) Straighten(Picture picture, Mask paper, double tilt)
    {
        var (sin, cos) = Math.SinCos(tilt);
        (double X, double Y) Source(double across, double along) =>
            (
                ((paper.Width - 1) / 2.0) + (across * cos) - (along * sin),
                ((paper.Height - 1) / 2.0) + (across * sin) + (along * cos)
            );
        bool IsPaper(int across, int along) =>
            Source(across, along) is var (x, y) && paper[(int)Math.Round(x), (int)Math.Round(y)];

        var reach = (int)(((paper.Width * Math.Abs(cos)) + (paper.Height * Math.Abs(sin))) / 2) + 2;
        var length = (int)(((paper.Width * Math.Abs(sin)) + (paper.Height * Math.Abs(cos))) / 2) + 2;
        int Edge(int along, int step)
        {
            // Three pixels in a row, so that dust on the backing is no edge.
            var across = -step * reach;
            while (
                step * across < reach
                && !(IsPaper(across, along) && IsPaper(across + step, along) && IsPaper(across + (2 * step), along))
            )
            {
                across += step;
            }

            return across + (step * Fringe);
        }

        var rows = Enumerable
            .Range(-length, 2 * length)
            .Select(along => (Along: along, Left: Edge(along, 1), Right: Edge(along, -1)))
            .ToArray();
        var widths = rows.Select(row => row.Right - row.Left + 1).Where(width => width > 1).Order().ToArray();
        if (widths.Length == 0)
        {
            return (picture, Position.CentreOf(picture));
        }

        var usual = widths[widths.Length / 2];
        bool IsWhole((int Along, int Left, int Right) row) => row.Right - row.Left + 1 >= 0.7 * usual;
        rows = rows[Array.FindIndex(rows, IsWhole)..(Array.FindLastIndex(rows, IsWhole) + 1)];
        var trim = rows.Length > 4 * Fringe ? Fringe : 0;
        var (lefts, rights) = (Smoothed([.. rows.Select(row => row.Left)]), Smoothed([.. rows.Select(row => row.Right)]));
        var slopes = SlopesOf(lefts, rights, reach: 3 * usual);
        var straight = Picture.Drawn(usual, rows.Length - (2 * trim), picture.IsGrey, (x, y) =>
        {
            // Where a strip bends, the page's rows cross it at right angles to its middle line.
            var share = x / (usual - 1.0);
            var row = Math.Clamp(y + trim - (slopes[y + trim] * (share - 0.5) * usual), 0, rows.Length - 1);
            var (from, to) = Source(
                double.Lerp(lefts[(int)Math.Round(row)], rights[(int)Math.Round(row)], share),
                rows[0].Along + row
            );
            return picture.Between(from, to);
        });
        var middle = Math.Clamp(-rows[0].Along, 0, rows.Length - 1);
        var centreX = 0.5 - ((usual - 1.0) * lefts[middle] / Math.Max(rights[middle] - lefts[middle], 1));
        return (straight, new Position(centreX, 0.5 - rows[0].Along - trim, -double.RadiansToDegrees(tilt)));
    }

    /// <summary>How the middle line leans at each row, taken over a stretch long enough for tears to cancel. Zero for a short shred.</summary>
    private static double[] SlopesOf(int[] lefts, int[] rights, int reach)
    {
        var sums = new double[lefts.Length + 1];
        for (var row = 0; row < lefts.Length; row++)
        {
            sums[row + 1] = sums[row] + ((lefts[row] + rights[row]) / 2.0);
        }

        return
        [
            .. lefts.Select(
                (_, row) =>
                    lefts.Length > 2 * reach && Math.Clamp(row, reach, lefts.Length - reach) is var at
                        ? (sums[at + reach] - (2 * sums[at]) + sums[at - reach]) / reach / reach
                        : 0
            ),
        ];
    }

    /// <summary>The running median, which follows a tear, and passes over fibres and over black ink at the edge of a black backing.</summary>
    private static int[] Smoothed(int[] edge)
    {
        const int Reach = 4;
        return
        [
            .. edge.Select((_, at) => edge[Math.Max(0, at - Reach)..Math.Min(edge.Length, at + Reach + 1)].Order().ToArray())
                .Select(window => window[window.Length / 2]),
        ];
    }
}
