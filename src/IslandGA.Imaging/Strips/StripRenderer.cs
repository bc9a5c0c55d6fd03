using IslandGA.Core.Layouts;
using IslandGA.Imaging.Writing;

namespace IslandGA.Imaging.Strips;

/// <summary>A strip as it was scored, and the same with its tears as they are, in the middle of a wider picture.</summary>
internal sealed record Strip(Picture Rectangle, Picture CutOut)
{
    public int Margin => (CutOut.Width - Rectangle.Width) / 2;
}

/// <summary>
/// Draws a page of real strips from their own pixels. A tear lays bare the white inside of the paper, which lay under the
/// neighbour's print. So strips overlap by as much as their edges have faded, and the darker pixel is drawn.
/// </summary>
/// <param name="slack">In pixels: how far neighbours may be out of line.</param>
/// <param name="marksHoles">Whether an empty cell that ink runs into is hatched as a lost strip.</param>
internal sealed class StripRenderer(int slack, bool marksHoles)
{
    /// <summary>A page gets at least this share of its height as a margin on both sides, since blank strips have no place.</summary>
    private const double LeastMargin = 0.05;

    /// <summary>The share of its width within which a strip's edge may have faded.</summary>
    private const double DeepestFading = 0.08;

    /// <param name="cells">From left to right; null where a cell is empty. At least one is not.</param>
    public RenderedPage Render(IReadOnlyList<Strip?> cells)
    {
        var strips = cells.OfType<Strip>().ToArray();
        var rectangles = Array.ConvertAll(strips, strip => strip.Rectangle);
        var (alignment, tone) = (new StripAlignment(rectangles, slack), new StripTone(rectangles));
        var (usualWidth, height) = (
            rectangles.Select(one => one.Width).Order().ElementAt(strips.Length / 2),
            rectangles.Max(one => one.Height)
        );
        var lefts = LeftsOf(cells, usualWidth, OverlapOf(strips, tone.Paper), (int)(LeastMargin * height));
        var page = Picture.Filled(lefts[^1], height + (2 * alignment.Reach), tone.Paper, rectangles.All(one => one.IsGrey));
        var (corners, number) = (new (int X, int Y)[cells.Count], 0);
        foreach (var (cell, strip) in cells.Index())
        {
            corners[cell] = (lefts[cell], alignment.Reach);
            if (strip is not null)
            {
                corners[cell].Y -= (int)(alignment.SinkOf(number, height / 2) + alignment.LevelsOf(number, height / 2)[1]);
                Draw(page, strip, lefts[cell], number++, alignment, tone);
            }
            else if (
                marksHoles && Holes.IsOne(side => cells.ElementAtOrDefault(cell + side.StepX)?.Rectangle, Axis.Across, tone.Paper)
            )
            {
                page.Paste(Holes.Hatching(usualWidth, height), lefts[cell], alignment.Reach);
            }
        }

        return new RenderedPage(page, corners);
    }

    /// <summary>Where each cell starts, and last the page's width.</summary>
    private static int[] LeftsOf(IReadOnlyList<Strip?> cells, int usualWidth, int overlap, int margin)
    {
        int MarginBefore(IEnumerable<Strip?> row) =>
            Math.Max(0, margin - (usualWidth * row.TakeWhile(strip => strip is null).Count()));
        List<int> lefts = [MarginBefore(cells)];
        foreach (var strip in cells)
        {
            lefts.Add(lefts[^1] + Math.Max(1, (strip?.Rectangle.Width ?? usualWidth) - overlap));
        }

        lefts[^1] += Math.Max(overlap, 0) + MarginBefore(cells.Reverse());
        return [.. lefts];
    }

    /// <summary>The columns' worth of ink that is missing at two edges, less what the cut-outs hold beyond their rectangles.</summary>
    private static int OverlapOf(Strip[] strips, Colour paper)
    {
        const int RowsApart = 3;
        var deepest = Math.Max(2, (int)(DeepestFading * strips.Min(strip => strip.Rectangle.Width)));
        var (rim, inner, rows, spare) = (0L, 0L, 0L, 0L);
        foreach (var (rectangle, cutOut) in strips)
        {
            for (var y = 0; y < cutOut.Height; y += RowsApart)
            {
                var row = cutOut.Outline is { } outline ? outline.Pixels.AsSpan(y * outline.Width, outline.Width) : [];
                var (first, last) = row.IsEmpty ? (0, cutOut.Width - 1) : (row.IndexOf(true), row.LastIndexOf(true));
                int InkAt(int depth) =>
                    (2 * cutOut[first + depth, y].Grey < paper.Grey ? 1 : 0)
                    + (2 * cutOut[last - depth, y].Grey < paper.Grey ? 1 : 0);
                if (last - first > 4 * deepest)
                {
                    rim += Enumerable.Range(0, deepest).Sum(InkAt);
                    inner += Enumerable.Range(deepest, deepest).Sum(InkAt);
                    (rows, spare) = (rows + 1, spare + last - first + 1 - rectangle.Width);
                }
            }
        }

        var faded = inner == 0 ? 0 : Math.Max(0, 2 * deepest * (1 - ((double)rim / inner)));
        return (int)Math.Round(faded - ((double)spare / Math.Max(rows, 1)));
    }

    private static void Draw(Picture page, Strip strip, int left, int number, StripAlignment alignment, StripTone tone)
    {
        var (cutOut, top) = (tone.Evened(strip), alignment.Reach);
        var (first, end) = (Math.Max(0, strip.Margin - left), Math.Min(cutOut.Width, page.Width - left + strip.Margin));
        var middle = cutOut.Width / 2;
        for (var y = 0; y < page.Height; y++)
        {
            var (sunk, levels) = (y - top + alignment.SinkOf(number, y - top) + 0.5f, alignment.LevelsOf(number, y - top));
            var (leftSlope, rightSlope) = (
                2 * (levels[1] - levels[0]) / strip.Rectangle.Width,
                2 * (levels[2] - levels[1]) / strip.Rectangle.Width
            );
            for (var x = first; x < end; x++)
            {
                var row = (int)MathF.Floor(sunk + levels[1] + ((x - middle) * (x < middle ? leftSlope : rightSlope)));
                var onPage = left - strip.Margin + x;
                if ((uint)row < (uint)cutOut.Height && cutOut[x, row] is var colour && colour.Grey < page[onPage, y].Grey)
                {
                    page[onPage, y] = colour;
                }
            }
        }
    }
}
