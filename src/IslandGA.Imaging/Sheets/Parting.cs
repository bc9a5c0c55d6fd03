using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>
/// Parts shreds that lie side by side and touch. One shredder cuts them all to one width, so a row of paper that is
/// twice as wide holds two. Their middle lines are followed from row to row, and each pixel goes to the nearest.
/// </summary>
internal sealed class Parting
{
    /// <summary>So many rows are looked at in the length of one width.</summary>
    private const int RowsOfWidth = 12;

    /// <summary>In widths: how much narrower or wider than a whole number of shreds a row may be.</summary>
    private const double MostOverlap = 0.45;
    private const double MostExcess = 0.25;

    private readonly Blob _blob;
    private readonly double _sin;
    private readonly double _cos;
    private readonly (int Along, PixelRun Run)[] _runs;

    private Parting(Blob blob, int roughWidth)
    {
        _blob = blob;
        (_sin, _cos) = Math.SinCos(Straightener.TiltOf(blob.Paper, longSideUpright: true));
        var (width, height) = (blob.Area.Width, blob.Area.Height);
        var reach = (int)((width * Math.Abs(_cos)) + (height * Math.Abs(_sin))) / 2;
        var length = (int)((width * Math.Abs(_sin)) + (height * Math.Abs(_cos))) / 2;
        var step = Math.Max(1, roughWidth / RowsOfWidth);
        bool IsPaper(int across, int along) => PixelAt(across, along) is var (x, y) && blob.Paper[x, y];
        IEnumerable<(int, PixelRun)> RunsAt(int along) =>
            PixelRun
                .AllIn(2 * reach, at => IsPaper(at - reach, along))
                .Select(run => (along, run with { Start = run.Start - reach }));
        _runs = [.. Enumerable.Range(0, 2 * length / step).SelectMany(row => RunsAt((row * step) - length))];
    }

    public static Blob[] Apart(Blob[] blobs, int roughWidth)
    {
        var partings = blobs.AsParallel().AsOrdered().Select(blob => new Parting(blob, roughWidth)).ToArray();
        var widths = partings
            .SelectMany(parting => parting._runs)
            .Select(row => row.Run.Length)
            .Where(length => 2 * length > roughWidth)
            .Order()
            .ToArray();
        return widths.Length == 0
            ? blobs
            : [.. partings.AsParallel().AsOrdered().SelectMany(parting => parting.Parts(widths[widths.Length / 2]))];
    }

    /// <summary>Where the middles of its shreds are. None, if it is not as wide as a whole number of them.</summary>
    private static double[] MiddlesOf(PixelRun run, int width)
    {
        var count = (int)(((double)run.Length / width) + MostOverlap);
        if (count == 0 || run.Length > (count + MostExcess) * width)
        {
            return [];
        }

        var spacing = (double)(run.Length - width) / Math.Max(count - 1, 1);
        return count == 1
            ? [run.Start + (run.Length / 2.0)]
            : [.. Enumerable.Range(0, count).Select(shred => run.Start + (width / 2.0) + (shred * spacing))];
    }

    private Blob[] Parts(int width)
    {
        var lines = MiddleLines(width).FindAll(line => line.Count >= RowsOfWidth);
        var rowsWithSeveral = lines.SelectMany(line => line).CountBy(point => point.Along).Count(row => row.Value > 1);

        // A piece that is as wide all along may have been cut so, and nothing shows where to part it.
        var singleRuns = _runs.Count(row => MiddlesOf(row.Run, width).Length == 1);
        if (rowsWithSeveral < RowsOfWidth / 2 || singleRuns < RowsOfWidth / 2)
        {
            return [_blob];
        }

        var (area, labels) = (_blob.Area, new int[_blob.Paper.Pixels.Length]);
        foreach (var (index, line) in lines.Index())
        {
            var pixels = line.Select(point => PixelAt(point.Across, point.Along));
            foreach (var (x, y) in pixels.Where(at => _blob.Paper[at.X, at.Y]))
            {
                labels[(y * area.Width) + x] = index + 1;
            }
        }

        _blob.Paper.Spread(labels, steps: int.MaxValue);
        return [.. Blob.AllOf(labels, area.Width).Select(part => part with { Area = part.Area.Moved(area.X, area.Y) })];
    }

    private List<List<(double Across, int Along)>> MiddleLines(int width)
    {
        var lines = new List<List<(double Across, int Along)>>();
        foreach (var (along, run) in _runs)
        {
            foreach (var across in MiddlesOf(run, width))
            {
                var open = lines.Where(line =>
                    line[^1].Along < along && Math.Abs(line[^1].Across - across) < width / 2.0
                );
                if (open.MaxBy(line => line.Count) is not { } followed)
                {
                    lines.Add(followed = []);
                }

                followed.Add((across, along));
            }
        }

        return lines;
    }

    private (int X, int Y) PixelAt(double across, double along) =>
        (
            (int)Math.Floor((_blob.Area.Width / 2.0) + (across * _cos) - (along * _sin)),
            (int)Math.Floor((_blob.Area.Height / 2.0) + (across * _sin) + (along * _cos))
        );
}
