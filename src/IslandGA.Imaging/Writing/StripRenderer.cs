using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Strips;

namespace IslandGA.Imaging.Writing;

/// <summary>
/// Draws a page of real strips from their own pixels. A tear lays bare the white inside of the paper, which lay under
/// the neighbour's print. So strips overlap by as much as their edges have faded, and the darker pixel is drawn.
/// </summary>
/// <param name="slack">In pixels: how far neighbours may be out of line.</param>
/// <param name="marksHoles">Whether an empty cell that ink runs into is hatched as a lost strip.</param>
internal sealed class StripRenderer(int slack, bool marksHoles)
{
    /// <summary>
    /// A page gets at least this share of its height as a margin on both sides, since blank strips have no place.
    /// </summary>
    private const double LeastMargin = 0.05;

    /// <summary>The share of its width within which a strip's edge may have faded.</summary>
    private const double DeepestFading = 0.08;

    /// <summary>The share of its width that the blade may have taken.</summary>
    private const double WidestSeam = 0.05;

    /// <param name="cells">From left to right; null where a cell is empty. At least one is not.</param>
    public RenderedPage Render(IReadOnlyList<Strip?> cells)
    {
        var strips = cells.OfType<Strip>().ToArray();
        var rectangles = Array.ConvertAll(strips, strip => strip.Rectangle);
        var (alignment, tone) = (new StripAlignment(rectangles, slack), new StripTone(rectangles));
        var usualWidth = rectangles.Select(one => one.Width).Median();
        var height = rectangles.Max(one => one.Height);
        var lefts = LeftsOf(cells, usualWidth, OverlapOf(strips, tone.Paper), (int)(LeastMargin * height));
        var page = Picture.Filled(
            lefts[^1],
            height + (2 * alignment.Reach),
            tone.Paper,
            rectangles.All(one => one.IsGrey)
        );
        var numbers = cells.Select((_, cell) => cells.Take(cell).Count(strip => strip is not null)).ToArray();
        var levelled = cells
            .AsParallel()
            .AsOrdered()
            .Select(
                (strip, cell) => strip is null ? null : Levelled(strip, numbers[cell], page.Height, alignment, tone)
            )
            .ToArray();
        SeamClosure? SeamBefore(int cell) =>
            (levelled.ElementAtOrDefault(cell - 1), levelled.ElementAtOrDefault(cell)) is ({ } left, { } right)
                ? new SeamClosure(
                    left.CutOut,
                    right.CutOut,
                    lefts[cell] - right.Margin - lefts[cell - 1] + left.Margin,
                    tone.Paper
                )
                : null;
        var seams = Enumerable.Range(0, cells.Count + 1).AsParallel().AsOrdered().Select(SeamBefore).ToArray();

        bool IsHole(int cell) =>
            Holes.IsOne(side => cells.ElementAtOrDefault(cell + side.StepX)?.Rectangle, Axis.Across, tone.Paper);
        var corners = new (int X, int Y)[cells.Count];
        var covered = new Mask(page.Width, page.Height);
        foreach (var (cell, strip) in levelled.Index())
        {
            corners[cell] = (lefts[cell], alignment.Reach);
            if (strip is not null)
            {
                corners[cell].Y -= (int)(
                    alignment.SinkOf(numbers[cell], height / 2) + alignment.LevelsOf(numbers[cell], height / 2)[1]
                );
                Draw(page, covered, strip, lefts[cell], seams[cell], seams[cell + 1]);
            }
            else if (marksHoles && IsHole(cell))
            {
                page.Paste(Holes.Hatching(usualWidth, height), lefts[cell], alignment.Reach);
            }
        }

        var strung = Enumerable.Range(0, cells.Count).Where(cell => cells[cell] is not null);
        var columns = strung.SelectMany(cell =>
            Enumerable.Range(lefts[cell], cells[cell]!.Rectangle.Width).TakeWhile(x => x < lefts[cell + 1])
        );
        DrawGround(
            page,
            covered,
            [.. columns],
            tone.Paper.AsGround,
            hairline: Math.Max(2, (int)(WidestSeam * usualWidth))
        );
        return new RenderedPage(page, corners);
    }

    /// <summary>Wherever a strip is too short or has been torn away, the page shows that paper is missing.</summary>
    /// <param name="columns">Those of the page that strips lie in.</param>
    /// <param name="hairline">In pixels from its middle: a narrower gap is a seam.</param>
    private static void DrawGround(Picture page, Mask covered, int[] columns, Colour ground, int hairline)
    {
        var near = covered.Dilated(2 * hairline).Eroded(hairline);
        Rows.ForEach(page.Width, page.Height, y =>
        {
            foreach (var x in columns)
            {
                page[x, y] = near[x, y] ? page[x, y] : ground;
            }
        });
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

    /// <summary>
    /// The columns' worth of ink that is missing at two edges, less what the cut-outs hold beyond their rectangles.
    /// </summary>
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

    /// <summary>
    /// The strip with its cut-out as high as the page, evenly toned, and with each row where the page has it.
    /// </summary>
    private static Strip Levelled(Strip strip, int number, int height, StripAlignment alignment, StripTone tone)
    {
        var (cutOut, top) = (tone.Evened(strip), alignment.Reach);
        var (levelled, middle) = (Picture.Filled(cutOut.Width, height, Colour.White, cutOut.IsGrey), cutOut.Width / 2);
        var paper = levelled.Outline = new Mask(cutOut.Width, height);
        for (var y = 0; y < height; y++)
        {
            var sunk = y - top + alignment.SinkOf(number, y - top) + 0.5f;
            var levels = alignment.LevelsOf(number, y - top);
            var leftSlope = 2 * (levels[1] - levels[0]) / strip.Rectangle.Width;
            var rightSlope = 2 * (levels[2] - levels[1]) / strip.Rectangle.Width;
            for (var x = 0; x < cutOut.Width; x++)
            {
                var row = (int)MathF.Floor(sunk + levels[1] + ((x - middle) * (x < middle ? leftSlope : rightSlope)));
                if ((uint)row < (uint)cutOut.Height && (strip.CutOut.Outline?[x, row] ?? true))
                {
                    levelled[x, y] = cutOut[x, row];
                    paper.Pixels[(y * paper.Width) + x] = true;
                }
            }
        }

        return strip with
        {
            CutOut = levelled,
        };
    }

    /// <summary>Each row is widened or narrowed by half of what closes either seam.</summary>
    private static void Draw(Picture page, Mask covered, Strip strip, int left, SeamClosure? before, SeamClosure? after)
    {
        var (cutOut, width) = (strip.CutOut, strip.Rectangle.Width);
        var (first, end) = (Math.Max(0, left - strip.Margin), Math.Min(page.Width, left + width + strip.Margin));
        Parallel.For(0, page.Height, Cores.OneThreadEach, y =>
        {
            var (leftwards, rightwards) = ((before?.At(y) ?? 0) / 2, (after?.At(y) ?? 0) / 2);
            var zoom = width / (width + leftwards + rightwards);
            for (var x = first; x < end; x++)
            {
                var column = (int)MathF.Floor(strip.Margin + ((x + 0.5f - left + leftwards) * zoom));
                var colour = (uint)column < (uint)cutOut.Width ? cutOut[column, y] : Colour.White;
                covered.Pixels[(y * page.Width) + x] |= cutOut.Outline![column, y];
                if (colour.Grey < page[x, y].Grey)
                {
                    page[x, y] = colour;
                }
            }
        });
    }
}
