using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>The paper on an evenly lit sheet, as a blob for each piece.</summary>
internal sealed class SheetPaper
{
    private readonly Area[] _printBeyond;
    private readonly BlobFinder _finder;

    public SheetPaper(Picture sheet, Backing backing)
    {
        Picture = sheet;
        var paper = backing.PaperOfAnyColourIn(sheet);
        Surround = new Surround(paper);
        _printBeyond = Surround.ClearLid(paper, sheet);
        (_finder, Rows) = BlobsIn(paper);
        if (backing.HidesInk && new InkGaps(Rows, Width).FillIn(paper))
        {
            (_finder, Rows) = BlobsIn(paper);
        }
    }

    public Picture Picture { get; }

    public Surround Surround { get; }

    /// <summary>Before those that lie side by side are parted.</summary>
    public BlobRows[] Rows { get; }

    /// <summary>Of the usual shred.</summary>
    public int Width => BlobRows.UsualWidthOf(Rows, _finder.UsualWidth);

    /// <summary>
    /// What is neither backing nor a piece. Marks that lie close, like the letters of a word, are one.
    /// </summary>
    public Area[] Marks()
    {
        var gathered = new List<Area>();
        foreach (var mark in _printBeyond.Concat(_finder.Marks))
        {
            var near = gathered.FindAll(other => other.Overlaps(mark.Grown(_finder.UsualWidth / 2)));
            gathered.RemoveAll(near.Contains);
            gathered.Add(near.Aggregate(mark, (all, other) => all.With(other)));
        }

        return [.. gathered];
    }

    public Blob[] Pieces()
    {
        var width = Width;
        return width == 0
            ? _finder.Blobs
            : [.. Rows.AsParallel().AsOrdered().SelectMany(rows => new Parting(rows, width).PartsOn(Picture))];
    }

    private (BlobFinder, BlobRows[]) BlobsIn(Mask paper)
    {
        var finder = new BlobFinder(paper, Picture);
        return (finder, BlobRows.AllOf(finder.Blobs, finder.UsualWidth));
    }
}
