namespace IslandGA.Imaging.Sheets;

/// <summary>
/// Parts shreds that lie side by side and touch. One shredder cuts them all to one width, so a row of paper that is
/// twice as wide holds two. Their middle lines are followed from row to row, and each pixel goes to the nearest.
/// </summary>
/// <param name="width">Of one shred.</param>
internal sealed class Parting(BlobRows rows, int width)
{
    /// <summary>In widths: how much narrower or wider than a whole number of shreds a row may be.</summary>
    private const double MostOverlap = 0.45;
    private const double MostExcess = 0.25;

    /// <summary>In widths. Anything longer is a strip, and those are too limp to hang together.</summary>
    private const int LongestClump = 16;

    /// <summary>
    /// In widths. Two chips that touch do not make a row as wide as this, and one chip none as wide as that.
    /// </summary>
    private const double WiderThanTwo = 2.5;
    private const double WiderThanOne = 1.6;

    /// <summary>Print runs on if this share of the ink on one side of a seam meets ink on the other.</summary>
    private const double RunningOn = 0.75;

    private Blob Blob => rows.Blob;

    /// <summary>The blob itself if it is one shred, or a clump of chips that never came apart.</summary>
    public Blob[] PartsOn(Picture sheet)
    {
        var mayBeClump = rows.Length < LongestClump * width && IsWiderThan(WiderThanOne);
        var labels = mayBeClump && IsWiderThan(WiderThanTwo) ? null : Labels();
        if (labels is null || (mayBeClump && PrintRunsOn(sheet)))
        {
            return [Blob with { IsClump = mayBeClump }];
        }

        var area = Blob.Area;
        return [.. Blob.AllOf(labels, area.Width).Select(part => part with { Area = part.Area.Moved(area.X, area.Y) })];
    }

    private bool IsWiderThan(double widths) =>
        rows.Runs.Count(row => row.Run.Length > widths * width) >= BlobRows.RowsOfWidth / 2;

    /// <summary>Where the middles of its shreds are. None, if it is not as wide as a whole number of them.</summary>
    private double[] MiddlesOf(PixelRun run)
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

    /// <summary>For each pixel, the number of its shred. Null if there are not several.</summary>
    private int[]? Labels()
    {
        var lines = MiddleLines().FindAll(line => line.Count >= BlobRows.RowsOfWidth);
        var rowsWithSeveral = lines.SelectMany(line => line).CountBy(point => point.Along).Count(row => row.Value > 1);

        // A piece that is as wide all along may have been cut so, and nothing shows where to part it.
        var singleRuns = rows.Runs.Count(row => MiddlesOf(row.Run).Length == 1);
        if (Math.Min(rowsWithSeveral, singleRuns) < BlobRows.RowsOfWidth / 2)
        {
            return null;
        }

        var labels = new int[Blob.Paper.Pixels.Length];
        foreach (var (index, line) in lines.Index())
        {
            var pixels = line.Select(point => rows.PixelAt(point.Across, point.Along));
            foreach (var (x, y) in pixels.Where(at => Blob.Paper[at.X, at.Y]))
            {
                labels[(y * Blob.Area.Width) + x] = index + 1;
            }
        }

        Blob.Paper.Spread(labels, steps: int.MaxValue);
        return labels;
    }

    private List<List<(double Across, int Along)>> MiddleLines()
    {
        var lines = new List<List<(double Across, int Along)>>();
        foreach (var (along, run) in rows.Runs)
        {
            foreach (var across in MiddlesOf(run))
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

    /// <summary>
    /// Two strangers that touch have their lines of text at other heights. Each side is looked at over a third of its
    /// width, as the seam between them is only known roughly.
    /// </summary>
    private bool PrintRunsOn(Picture sheet)
    {
        var paper = sheet
            .Crop(Blob.Area.X, Blob.Area.Y, Blob.Area.Width, Blob.Area.Height)
            .Paper((x, y) => Blob.Paper[x, y]);
        bool HasInk(int along, int seam, int direction) =>
            Enumerable
                .Range(width / 12, width / 3)
                .Select(depth => rows.PixelAt(seam + (direction * depth), along))
                .Any(at =>
                    Blob.Paper[at.X, at.Y] && 2 * sheet[Blob.Area.X + at.X, Blob.Area.Y + at.Y].Grey < paper.Grey
                );
        var inks = (
            from row in rows.Runs
            where Math.Abs(row.Run.Length - (2 * width)) <= width / 8
            let seam = row.Run.Start + (row.Run.Length / 2)
            select (Left: HasInk(row.Along, seam, -1), Right: HasInk(row.Along, seam, 1))
        ).ToArray();
        var (both, either) = (inks.Count(ink => ink.Left && ink.Right), inks.Count(ink => ink.Left || ink.Right));
        return both >= BlobRows.RowsOfWidth && either < inks.Length && both >= RunningOn * either;
    }
}
