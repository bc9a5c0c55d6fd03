using IslandGA.Core.Layouts;
using IslandGA.Imaging.Strips;

namespace IslandGA.Imaging.Writing;

/// <param name="Corners">Where each cell's shred has its top left corner.</param>
public sealed record RenderedPage(Picture Picture, (int X, int Y)[] Corners);

/// <summary>Puts shreds together as a page, in their own colours and resolution.</summary>
/// <param name="all">Every shred of the job, which decide the size of an empty cell.</param>
public sealed class PageRenderer(IReadOnlyList<Picture> all)
{
    private readonly int _width = all.Select(shred => shred.Width).Order().ElementAt(all.Count / 2);
    private readonly int _height = all.Select(shred => shred.Height).Order().ElementAt(all.Count / 2);

    /// <summary>How many pixels a shred may be moved up or down against its left neighbour, to bring their ink into line.</summary>
    public int Slack { get; init; }

    /// <summary>Whether shreds are missing. An empty cell that ink runs into is then hatched as a hole.</summary>
    public bool MarksHoles { get; init; }

    /// <param name="cells">Row by row; null where a cell is empty. Empty cells get the colour of the paper.</param>
    public RenderedPage Render(IReadOnlyList<Picture?> cells, int columns)
    {
        var format = new PageFormat(columns, cells.Count / columns);
        var lefts = Starts(
            Enumerable
                .Range(0, columns)
                .Select(column => cells.Where((_, cell) => cell % columns == column).Max(shred => shred?.Width) ?? _width)
        );
        var tops = Starts(cells.Chunk(columns).Select(row => row.Max(shred => shred?.Height) ?? _height));
        var shreds = cells.OfType<Picture>().DefaultIfEmpty(all[0]).ToArray();
        var (paper, drops) = (PaperOf(shreds), cells.Chunk(columns).SelectMany(DropsOf).ToArray());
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
                page.Paste(picture, corners[cell].X, corners[cell].Y);
            }
        }

        return new RenderedPage(page, corners);
    }

    internal bool AreInLine(Picture?[] row) => DropsOf(row).All(drop => drop == 0);

    private static int[] Starts(IEnumerable<int> sizes)
    {
        var end = 0;
        return [0, .. sizes.Select(size => end += size)];
    }

    private static Colour PaperOf(Picture[] shreds)
    {
        var samples = shreds
            .SelectMany(shred => Enumerable.Range(0, 16).Select(step => shred[shred.Width * step / 16, shred.Height * step / 16]))
            .OrderBy(colour => colour.Grey)
            .ToArray();
        return samples[samples.Length * 2 / 3];
    }

    /// <summary>How far down each shred of a row goes. The middle one stays where it is.</summary>
    private IEnumerable<int> DropsOf(Picture?[] row)
    {
        var drops = new int[row.Length];
        for (var column = 1; column < row.Length && Slack > 0; column++)
        {
            var seam = (row[column - 1], row[column]) is ({ } left, { } right) ? new Seam(left, right) : null;
            drops[column] = drops[column - 1] - (seam?.BestShift(Slack, usual: Slack) ?? 0);
        }

        var middle = drops.Order().ElementAt(drops.Length / 2);
        return drops.Select(drop => drop - middle);
    }
}
