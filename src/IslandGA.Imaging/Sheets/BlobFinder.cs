using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>
/// Divides a sheet's paper into blobs. Thinning parts pieces that only brush each other, and growing back gives each
/// its own pixels again. What is left over is a small piece, or else a mark.
/// </summary>
internal sealed class BlobFinder
{
    /// <summary>
    /// In squared widths: the least that remains of a piece after thinning, for it to be taken as one.
    /// </summary>
    private const double LeastCore = 0.2;

    /// <summary>In squared widths: a smaller scrap is a crumb.</summary>
    private const double LeastScrap = 1.0 / 16;

    /// <summary>In squared widths: a smaller mark is dust.</summary>
    private const double LeastMark = 1.0 / 50;

    /// <summary>
    /// In squared widths. A smaller scrap that is dark is a mark, and one that touches a piece is part of it.
    /// </summary>
    private const double Sizeable = 0.75;

    /// <summary>In pixels from its middle: a line that is no thicker is a fibre, a staple or a pen's stroke.</summary>
    private const int ThickestLine = 6;

    /// <summary>One shred has at most so many times the usual area.</summary>
    private const double MostOfOne = 1.15;

    private readonly Picture _sheet;
    private readonly int[] _labels;

    public BlobFinder(Mask paper, Picture sheet)
    {
        (_sheet, UsualWidth) = (sheet, UsualWidthOf(paper));
        var (thinning, line) = (Math.Max(1, UsualWidth / 5), Math.Clamp(UsualWidth / 12, 1, ThickestLine));
        var closed = paper.Dilated(1).Eroded(1).WithoutHoles(SquaredWidths(LeastScrap));
        var solid = closed.Eroded(line).Dilated(line);

        (_labels, var sizes) = closed.Eroded(thinning).Regions();
        var cores = sizes.ConvertAll(size => size >= SquaredWidths(LeastCore));
        foreach (ref var label in _labels.AsSpan())
        {
            label = cores[label] ? label : 0;
        }

        solid.Spread(_labels, steps: 3 * thinning);
        foreach (var scrap in Array.FindAll(Unlabelled(solid), IsPiece))
        {
            Label(scrap, sizes.Count + scrap.Label);
        }

        solid.Spread(_labels, steps: int.MaxValue);
        closed.Spread(_labels, steps: 3 * line);
        Blobs = Reunited(Blob.AllOf(_labels, paper.Width));
        Marks =
        [
            .. Unlabelled(paper.Eroded(1).Dilated(1))
                .Where(blob => blob.Size >= SquaredWidths(LeastMark))
                .Select(blob => blob.Area),
        ];
    }

    /// <summary>Of a shred, roughly.</summary>
    public int UsualWidth { get; }

    public Blob[] Blobs { get; }

    public Area[] Marks { get; }

    /// <summary>The run that the median pixel of paper lies in, across or down, whichever is shorter.</summary>
    private static int UsualWidthOf(Mask paper)
    {
        const int LinesApart = 16;
        static int MedianRun(int lines, int length, Func<int, int, bool> isPaper)
        {
            var sampled = Enumerable.Range(0, (lines + LinesApart - 1) / LinesApart).Select(step => step * LinesApart);
            var runs = sampled
                .SelectMany(line => PixelRun.AllIn(length, at => isPaper(line, at)))
                .Select(run => run.Length);
            var sorted = runs.Order().ToArray();
            var pixelsLeft = sorted.Sum(run => (long)run) / 2;
            return sorted.FirstOrDefault(run => (pixelsLeft -= run) <= 0, defaultValue: 1);
        }

        return Math.Min(
            MedianRun(paper.Height, paper.Width, (y, x) => paper[x, y]),
            MedianRun(paper.Width, paper.Height, (x, y) => paper[x, y])
        );
    }

    private double SquaredWidths(double count) => count * UsualWidth * UsualWidth;

    private Blob[] Unlabelled(Mask mask) =>
        Blob.AllOf(Mask.Of(mask.Width, mask.Height, (x, y) => mask[x, y] && _labels[(y * mask.Width) + x] == 0));

    private bool IsPiece(Blob scrap)
    {
        bool IsLabelled(int x, int y) => _labels.ElementAtOrDefault((y * _sheet.Width) + x) > 0;
        bool Meets(int x, int y) =>
            IsLabelled(x - 1, y) || IsLabelled(x + 1, y) || IsLabelled(x, y - 1) || IsLabelled(x, y + 1);
        bool IsLight() => 2 * scrap.Pixels().Count(pixel => _sheet[pixel.X, pixel.Y].IsLight) > scrap.Size;
        return scrap.Size >= SquaredWidths(Sizeable)
            || (
                scrap.Size >= SquaredWidths(LeastScrap)
                && IsLight()
                && !scrap.Pixels().Any(pixel => Meets(pixel.X, pixel.Y))
            );
    }

    /// <summary>
    /// Thinning also parts a shred at a fold or a tear. Its parts lie end to end, and make no more than one shred.
    /// </summary>
    private Blob[] Reunited(Blob[] blobs)
    {
        const double InLine = 0.85;
        static double LengthOf(Area area) => double.Hypot(area.Width, area.Height);
        var (byLabel, usualSize) = (blobs.ToDictionary(blob => blob.Label), Blob.UsualSizeOf(blobs));
        bool AreOne(Blob one, Blob other) =>
            one.Size + other.Size <= MostOfOne * usualSize
            && LengthOf(one.Area.With(other.Area)) >= InLine * (LengthOf(one.Area) + LengthOf(other.Area));
        var owners = blobs.ToDictionary(blob => blob.Label, blob => blob.Label);
        foreach (var blob in blobs)
        {
            var earlier = blob.Neighbours.FirstOrDefault(other => other < blob.Label && AreOne(blob, byLabel[other]));
            if (earlier > 0)
            {
                owners[blob.Label] = owners[earlier];
                Label(blob, owners[earlier]);
            }
        }

        return owners.All(owner => owner.Key == owner.Value) ? blobs : Blob.AllOf(_labels, _sheet.Width);
    }

    private void Label(Blob blob, int label)
    {
        foreach (var (x, y) in blob.Pixels())
        {
            _labels[(y * _sheet.Width) + x] = label;
        }
    }
}
