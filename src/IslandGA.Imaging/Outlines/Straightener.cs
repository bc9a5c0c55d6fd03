namespace IslandGA.Imaging.Outlines;

/// <summary>Makes upright rectangles of tilted, curved or torn shreds.</summary>
public static class Straightener
{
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

            // Whoever gave a shred its outline has already left the backing out.
            var edges = new ShredEdges(scan.Picture, paper, TiltOf(paper, longSideUpright: false));
            var rim = scan.Picture.Outline is null ? 0 : 1;
            return edges.Width == 0
                ? scan
                : scan with
                {
                    Picture = edges.Rectangle(),
                    Origin = edges.Origin,
                    CutOut = () => edges.CutOut(rim),
                };
        }

        return [.. scans.AsParallel().AsOrdered().Select(Straightened)];
    }

    /// <summary>The angle, in radians, of the smallest rectangle round the paper.</summary>
    internal static double TiltOf(Mask paper, bool longSideUpright)
    {
        var (left, right) = Hull.Of(paper);
        (int X, int Y)[] hull = [.. left, .. right];
        double Span(double across, double down)
        {
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var (x, y) in hull)
            {
                var distance = (x * across) + (y * down);
                (least, most) = (double.MinNative(least, distance), double.MaxNative(most, distance));
            }

            return hull.Length == 0 ? 0 : most - least;
        }

        (double Width, double Height) Extent(double angle)
        {
            var (sin, cos) = Math.SinCos(angle);
            return (Span(cos, sin), Span(-sin, cos));
        }

        static double AreaOf((double Width, double Height) extent) => extent.Width * extent.Height;
        double Best(double around, double step, int steps) =>
            Enumerable
                .Range(-steps, (2 * steps) + 1)
                .OrderBy(Math.Abs)
                .Select(count => around + double.DegreesToRadians(count * step))
                .MinBy(angle => AreaOf(Extent(angle)));
        var toOneDegree = Best(around: 0, step: 1, steps: 45);
        var tilt = Best(toOneDegree, step: 0.1, steps: 9);
        return longSideUpright && Extent(tilt) is var (wide, high) && wide > high ? tilt + (Math.PI / 2) : tilt;
    }
}
