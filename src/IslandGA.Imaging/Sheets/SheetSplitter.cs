using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>A shred that was found on a sheet, with the box that it lay in there.</summary>
/// <param name="Degrees">How far clockwise it lay from upright.</param>
/// <param name="Touches">Whether it touched another piece or the edge of the backing, or is large enough to be two.</param>
public sealed record Piece(Picture Picture, int X, int Y, int Width, int Height, double Degrees, bool Touches)
{
    /// <summary>As it lay on the sheet, ends and all.</summary>
    internal Scrap Scrap { get; init; } = new(Picture, null);
}

/// <summary>Finds the shreds that lie on a scanner sheet.</summary>
public static class SheetSplitter
{
    /// <summary>The pieces, from left to right.</summary>
    public static Piece[] Split(Scan sheet)
    {
        var backing = Backing.Of(sheet.Picture)
            ?? throw new InputException(
                $"{sheet.Name} shows no coloured or black backing. Lay the shreds on strongly coloured paper, and scan in colour."
            );
        var paper = backing.PaperIn(sheet.Picture);
        var area = ClearSurround(paper);

        // Thinning parts pieces that only brush each other, and removes specks. Growing back gives each its own pixels again.
        var radius = Math.Max(1, UsualWidth(paper) / 5);
        var core = paper.Dilated(1).Eroded(radius + 1);
        var (labels, sizes) = core.Regions();
        var usual = UsualSize(sizes);
        var frontier = new Queue<int>();
        for (var pixel = 0; pixel < labels.Length; pixel++)
        {
            labels[pixel] = sizes[labels[pixel]] < usual / 8 ? 0 : labels[pixel];
            if (labels[pixel] > 0)
            {
                frontier.Enqueue(pixel);
            }
        }

        paper.Spread(labels, frontier, 2 * radius);
        var pieces = Survey(labels, paper.Width, area)
            .AsParallel()
            .Select(found => Cut(sheet.Picture, labels, found.Key, found.Value, sizes[found.Key] > 1.6 * usual));
        return pieces.OrderBy(piece => (piece.X + (piece.Width / 2), piece.Y)).ToArray() is { Length: > 0 } all
            ? all
            : throw new InputException($"{sheet.Name} shows a backing, but no shreds on it.");
    }

    /// <summary>The scanner's white lid round a small backing is not paper. Returns the backing's box.</summary>
    private static Bounds ClearSurround(Mask paper)
    {
        var (inRow, inColumn) = (new int[paper.Height], new int[paper.Width]);
        for (var pixel = 0; pixel < paper.Pixels.Length; pixel++)
        {
            inRow[pixel / paper.Width] += paper.Pixels[pixel] ? 0 : 1;
            inColumn[pixel % paper.Width] += paper.Pixels[pixel] ? 0 : 1;
        }

        var ((left, right), (top, bottom)) = (ExtentOf(inColumn), ExtentOf(inRow));
        for (var y = 0; y < paper.Height; y++)
        {
            var row = paper.Pixels.AsSpan(y * paper.Width, paper.Width);
            row[..(y < top || y > bottom ? row.Length : left)].Clear();
            row[(right + 1)..].Clear();
        }

        return new Bounds(left, top, right, bottom, false);
    }

    /// <param name="counts">The pixels of backing in each row, or in each column.</param>
    private static (int First, int Last) ExtentOf(int[] counts)
    {
        var (least, rim) = (counts.Order().ElementAt(counts.Length * 3 / 4) / 2, counts.Length / 60);

        // A backing that lies askew ends in a wedge of lid, which would join all strips that run out into it.
        int PastWedge(int edge, int step)
        {
            var inside = counts[Math.Clamp(edge + (step * rim), 0, counts.Length - 1)];
            while (counts[edge] < 0.9 * inside)
            {
                edge += step;
            }

            return edge;
        }

        var (first, last) = (Array.FindIndex(counts, count => count >= least), Array.FindLastIndex(counts, count => count >= least));
        return (PastWedge(first, 1), PastWedge(last, -1));
    }

    /// <summary>The median run of paper, across or down, whichever is shorter.</summary>
    private static int UsualWidth(Mask paper)
    {
        int MedianRun(int lines, int length, Func<int, int, bool> isPaper)
        {
            var runs = new List<int>();
            for (var line = 0; line < lines; line += 16)
            {
                for (int at = 0, run = 0; at <= length; run = isPaper(line, at++) ? run + 1 : 0)
                {
                    runs.AddRange(run >= 12 && !isPaper(line, at) ? [run] : []);
                }
            }

            return runs.Count == 0 ? int.MaxValue : runs.Order().ElementAt(runs.Count / 2);
        }

        return Math.Min(
            1000,
            Math.Min(
                MedianRun(paper.Height, paper.Width, (y, x) => paper[x, y]),
                MedianRun(paper.Width, paper.Height, (x, y) => paper[x, y])
            )
        );
    }

    /// <summary>The size of the region that the median pixel belongs to, which specks hardly move.</summary>
    private static int UsualSize(List<int> sizes)
    {
        var left = sizes.Sum(size => (long)size) / 3;
        return sizes.Order().First(size => (left -= size) <= 0);
    }

    private static Dictionary<int, Bounds> Survey(int[] labels, int width, Bounds backing)
    {
        var found = new Dictionary<int, Bounds>();
        for (var pixel = 0; pixel < labels.Length; pixel++)
        {
            var (label, x, y) = (labels[pixel], pixel % width, pixel / width);
            var (before, after) = (x > 0 ? labels[pixel - 1] : 0, x + 1 < width ? labels[pixel + 1] : 0);
            var (above, below) = (y > 0 ? labels[pixel - width] : 0, pixel + width < labels.Length ? labels[pixel + width] : 0);
            if (label > 0 && (before != label || after != label || above != label || below != label))
            {
                var box = found.GetValueOrDefault(label, new Bounds(x, y, x, y, false));
                var meets =
                    (before > 0 && before != label)
                    || (after > 0 && after != label)
                    || (above > 0 && above != label)
                    || (below > 0 && below != label);
                found[label] = new Bounds(
                    Math.Min(box.Left, x),
                    box.Top,
                    Math.Max(box.Right, x),
                    y,
                    box.Touches || meets || x == backing.Left || x == backing.Right
                );
            }
        }

        return found;
    }

    private static Piece Cut(Picture sheet, int[] labels, int label, Bounds box, bool isOversize)
    {
        var (width, height) = (box.Right - box.Left + 1, box.Bottom - box.Top + 1);
        var paper = Mask.Of(width, height, (x, y) => labels[((box.Top + y) * sheet.Width) + box.Left + x] == label)
            .WithoutFringe();
        var tilt = Straightener.TiltOf(paper, longSideUpright: true);
        var found = sheet.Crop(box.Left, box.Top, width, height);
        var (picture, _) = Straightener.Straighten(found, paper, tilt);
        return new Piece(picture, box.Left, box.Top, width, height, double.RadiansToDegrees(tilt), box.Touches || isOversize)
        {
            Scrap = new Scrap(found, () => paper),
        };
    }

    private readonly record struct Bounds(int Left, int Top, int Right, int Bottom, bool Touches);
}
