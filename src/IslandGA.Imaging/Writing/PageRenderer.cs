using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Imaging.Strips;

namespace IslandGA.Imaging.Writing;

/// <param name="Corners">Where each cell's shred has its top left corner.</param>
public sealed record RenderedPage(Picture Picture, (int X, int Y)[] Corners);

/// <summary>Puts shreds together as a page, in their own colours and resolution.</summary>
/// <param name="all">Every shred of the job, which decide the size of an empty cell.</param>
public sealed class PageRenderer(IReadOnlyList<Picture> all)
{
    /// <summary>A shred that fills less than this share of its cell's width or height has lost paper.</summary>
    private const double Whole = 0.9;

    private readonly int _width = all.Select(shred => shred.Width).Median();
    private readonly int _height = all.Select(shred => shred.Height).Median();

    /// <summary>
    /// How many pixels a shred may be moved up or down against its left neighbour, to bring their ink into line.
    /// </summary>
    public int Slack { get; init; }

    /// <summary>Whether shreds are missing. An empty cell that ink runs into is then hatched as a hole.</summary>
    public bool MarksHoles { get; init; }

    /// <param name="cells">Row by row; null where a cell is empty. Empty cells get the colour of the paper.</param>
    public RenderedPage Render(IReadOnlyList<Picture?> cells, int columns) =>
        Render(cells, columns, RowAlignment.DropsOf(cells, columns, Slack));

    /// <param name="drops">For each cell, how many pixels its shred goes down.</param>
    internal RenderedPage Render(IReadOnlyList<Picture?> cells, int columns, int[] drops)
    {
        var format = new PageFormat(columns, cells.Count / columns);
        int WidthOf(int column) =>
            cells.Where((_, cell) => cell % columns == column).Max(shred => shred?.Width) ?? _width;
        var lefts = Starts(Enumerable.Range(0, columns).Select(WidthOf));
        var tops = Starts(cells.Chunk(columns).Select(row => row.Max(shred => shred?.Height) ?? _height));
        var shreds = cells.OfType<Picture>().DefaultIfEmpty(all[0]).ToArray();
        var paper = PaperOf(shreds);
        var margin = drops.Max(Math.Abs);
        var page = Picture.Filled(lefts[^1], tops[^1] + (2 * margin), paper, shreds.All(shred => shred.IsGrey));
        var corners = new (int X, int Y)[cells.Count];
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var (_, row, column) = format.Locate(cell);
            corners[cell] = (lefts[column], tops[row] + margin + drops[cell]);
            Picture? NeighbourAt(Side side) => cells.ElementAtOrDefault(format.Beside(cell, side));
            var isHole = MarksHoles && cells[cell] is null && Holes.IsOne(NeighbourAt, axis: null, paper);
            var (width, height) = (lefts[column + 1] - lefts[column], tops[row + 1] - tops[row]);
            if ((isHole ? Holes.Hatching(width, height) : cells[cell]) is { } picture)
            {
                var isShort = Math.Min((double)picture.Width / width, (double)picture.Height / height) < Whole;
                page.Paste(
                    isShort ? OnGround(picture, width, height, paper) : picture,
                    corners[cell].X,
                    corners[cell].Y
                );
            }
        }

        return new RenderedPage(page, corners);
    }

    private static Picture OnGround(Picture shred, int width, int height, Colour paper)
    {
        var cell = Picture.Filled(width, height, paper.AsGround, shred.IsGrey);
        cell.Paste(shred, 0, 0);
        return cell;
    }

    private static int[] Starts(IEnumerable<int> sizes)
    {
        var end = 0;
        return [0, .. sizes.Select(size => end += size)];
    }

    /// <summary>Samples each shred along its diagonal. Ink covers less than two thirds of any page.</summary>
    private static Colour PaperOf(Picture[] shreds)
    {
        const int Steps = 16;
        static IEnumerable<Colour> SamplesOf(Picture shred) =>
            Enumerable.Range(0, Steps).Select(step => shred[shred.Width * step / Steps, shred.Height * step / Steps]);
        var samples = shreds.SelectMany(SamplesOf).OrderBy(colour => colour.Grey).ToArray();
        return samples[samples.Length * 2 / 3];
    }
}
