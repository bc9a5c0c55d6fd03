using IslandGA.Core;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>A connected region of a sheet.</summary>
/// <param name="Paper">Its pixels, within its area.</param>
/// <param name="Neighbours">The labels of the blobs that it meets.</param>
internal sealed record Blob(int Label, Area Area, Mask Paper, int[] Neighbours)
{
    public int Size { get; } = Paper.Pixels.Count(true);

    /// <summary>Whether it is several chips that never came apart.</summary>
    public bool IsClump { get; init; }

    /// <summary>Of a whole shred. Many are short, so it is above the median.</summary>
    public static int UsualSizeOf(Blob[] blobs) => blobs.Select(blob => blob.Size).Quantile(2.0 / 3);

    /// <summary>
    /// One blob for each label but zero. Its area has a rim of backing wherever the picture has room.
    /// </summary>
    public static Blob[] AllOf(int[] labels, int width)
    {
        const int Rim = 2;
        var whole = new Area(0, 0, width, labels.Length / width);
        var (areas, meeting) = (new SortedDictionary<int, Area>(), new HashSet<(int Label, int Other)>());
        foreach (var (label, run) in RunsOf(labels, width))
        {
            areas[label] = areas.TryGetValue(label, out var area) ? area.With(run) : run;
        }

        for (var pixel = 0; pixel < labels.Length - width; pixel++)
        {
            foreach (var other in (ReadOnlySpan<int>)[labels[pixel + 1], labels[pixel + width]])
            {
                if (other != labels[pixel] && other > 0 && labels[pixel] > 0)
                {
                    meeting.UnionWith([(other, labels[pixel]), (labels[pixel], other)]);
                }
            }
        }

        var neighbours = meeting.ToLookup(pair => pair.Label, pair => pair.Other);
        Blob BlobOf(int label, Area area)
        {
            var paper = Mask.Of(area.Width, area.Height, (x, y) =>
                labels[((area.Y + y) * width) + area.X + x] == label
            );
            return new Blob(label, area, paper, [.. neighbours[label]]);
        }

        return
        [
            .. areas.AsParallel().AsOrdered().Select(entry => BlobOf(entry.Key, entry.Value.Grown(Rim).Within(whole))),
        ];
    }

    public static Blob[] AllOf(Mask mask) => AllOf(mask.Regions().Labels, mask.Width);

    /// <summary>The sheet's coordinates of its pixels.</summary>
    public IEnumerable<(int X, int Y)> Pixels()
    {
        for (var pixel = 0; pixel < Paper.Pixels.Length; pixel++)
        {
            if (Paper.Pixels[pixel])
            {
                yield return (Area.X + (pixel % Area.Width), Area.Y + (pixel / Area.Width));
            }
        }
    }

    private static IEnumerable<(int Label, Area Run)> RunsOf(int[] labels, int width)
    {
        var start = 0;
        while (start < labels.Length)
        {
            var restOfRow = width - (start % width);
            var other = labels.AsSpan(start, restOfRow).IndexOfAnyExcept(labels[start]);
            var length = other < 0 ? restOfRow : other;
            if (labels[start] > 0)
            {
                yield return (labels[start], new Area(start % width, start / width, length, 1));
            }

            start += length;
        }
    }
}
