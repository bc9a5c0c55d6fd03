using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>
/// What lies beyond the backing's convex hull. Mostly that is the scanner's white lid, which is not paper.
/// </summary>
internal sealed class Surround
{
    /// <summary>In pixels. Colour that is no thicker is the scanner's fringe, and no backing.</summary>
    private const int Speck = 2;

    /// <summary>A backing's edge is never quite straight, so the hull is shrunk by this share of the sheet.</summary>
    private const double Inset = 0.002;

    /// <summary>A margin with this share of dark pixels carries print.</summary>
    private const double LeastPrint = 0.003;

    /// <summary>The share of the sheet's shorter side that a strip along the edge of the scan may be wide.</summary>
    private const double WidestStrip = 0.04;

    private readonly Mask _beyond;

    public Surround(Mask paper)
    {
        var backing = Hull.Of(paper.Dilated(Speck), value: false);
        var (lefts, rights) = (ColumnsOf(backing.Left, paper.Height), ColumnsOf(backing.Right, paper.Height));
        _beyond = Mask.Of(paper.Width, paper.Height, (x, y) => !(x >= lefts[y] && x <= rights[y]));
    }

    /// <summary>
    /// Takes the lid out of the paper, and returns where it showed print. A strip at the edge of the scan stays.
    /// </summary>
    public Area[] ClearLid(Mask paper, Picture sheet)
    {
        var (printed, side) = (new List<Area>(), Math.Min(sheet.Width, sheet.Height));
        var lid = new Mask(paper.Width, paper.Height);
        foreach (var margin in Blob.AllOf(_beyond))
        {
            var dark = margin
                .Pixels()
                .Where(pixel => paper[pixel.X, pixel.Y] && !sheet[pixel.X, pixel.Y].IsLight)
                .ToArray();
            var hasPrint = dark.Length > LeastPrint * margin.Size && 2 * dark.Length < margin.Size;
            if (hasPrint && Math.Min(margin.Area.Width, margin.Area.Height) < WidestStrip * side)
            {
                continue;
            }

            if (hasPrint)
            {
                printed.Add(
                    dark.Select(pixel => new Area(pixel.X, pixel.Y, 1, 1)).Aggregate((all, one) => all.With(one))
                );
            }

            foreach (var (x, y) in margin.Pixels())
            {
                lid.Pixels[(y * lid.Width) + x] = true;
            }
        }

        paper.Except(lid.Dilated((int)(Inset * side))).Pixels.CopyTo(paper.Pixels, 0);
        return [.. printed];
    }

    /// <summary>
    /// Whether a piece reaches the backing's edge or the scan's with a long side. A strip's ends often do, and lose no
    /// print.
    /// </summary>
    public bool CutsOff(Blob blob)
    {
        var reach = (int)(Inset * Math.Min(_beyond.Width, _beyond.Height)) + Speck;
        var (across, down) = blob.Area.Height > blob.Area.Width ? (reach, 0) : (0, reach);
        bool IsBeyond(int x, int y) => x < 0 || y < 0 || x >= _beyond.Width || y >= _beyond.Height || _beyond[x, y];
        var atEdge = blob.Pixels()
            .Count(at => IsBeyond(at.X - across, at.Y - down) || IsBeyond(at.X + across, at.Y + down));
        return atEdge > Math.Min(blob.Area.Width, blob.Area.Height);
    }

    /// <summary>For each row, where a side of a hull crosses it. Not a number above and below the hull.</summary>
    private static double[] ColumnsOf((int X, int Y)[] side, int height)
    {
        var columns = Enumerable.Repeat(double.NaN, height).ToArray();
        foreach (var (upper, lower) in side.Zip(side.Skip(1)))
        {
            var slope = (double)(lower.X - upper.X) / (lower.Y - upper.Y);
            for (var y = upper.Y; y <= lower.Y; y++)
            {
                columns[y] = upper.X + (slope * (y - upper.Y));
            }
        }

        return columns;
    }
}
