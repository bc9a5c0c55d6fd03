using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Sheets;

/// <summary>A shred that was found on a sheet, with the box that it lay in there.</summary>
/// <param name="Degrees">How far clockwise it lay from upright.</param>
/// <param name="Touches">
/// Whether it touched another piece or the edge of the backing, or is large enough to be two.
/// </param>
public sealed record Piece(Picture Picture, int X, int Y, int Width, int Height, double Degrees, bool Touches)
{
    /// <summary>As it lay on the sheet, ends and all.</summary>
    internal Scrap Scrap { get; init; } = new(new KeptPicture(Picture), null);

    /// <summary>Upright and unbent, on a transparent ground.</summary>
    internal Func<Picture> CutOut { get; init; } = () => Picture;

    /// <summary>White paper of its size.</summary>
    internal Piece Blank() =>
        new(
            Picture.Filled(Picture.Width, Picture.Height, Colour.White, isGrey: true),
            X,
            Y,
            Width,
            Height,
            Degrees,
            Touches
        );
}

/// <summary>All that lies on a sheet.</summary>
/// <param name="Pieces">From left to right.</param>
/// <param name="Marks">
/// What is neither backing nor one of the pieces: crumbs, stains, or print beyond the backing.
/// </param>
internal sealed record SheetContents(Piece[] Pieces, Area[] Marks);

/// <summary>Finds the shreds that lie on a scanner sheet.</summary>
public static class SheetSplitter
{
    /// <summary>A piece with this many times the usual area may be two.</summary>
    private const double Oversize = 1.6;

    /// <summary>The pieces, from left to right.</summary>
    public static Piece[] Split(Scan sheet) => ContentsOf(sheet).Pieces;

    internal static SheetContents ContentsOf(Scan sheet)
    {
        var backing = Backing.Of(sheet.Picture)
            ?? throw new InputException(
                $"{sheet.Name} shows no coloured or black backing. "
                    + "Lay the shreds on strongly coloured paper, and scan in colour."
            );
        var paper = backing.PaperOfAnyColourIn(sheet.Picture);
        var surround = new Surround(paper);
        var printBeyond = surround.ClearLid(paper, sheet.Picture);
        var finder = new BlobFinder(paper, sheet.Picture);
        var blobs = Parting.Apart(finder.Blobs, finder.UsualWidth);
        if (blobs.Length == 0)
        {
            throw new InputException($"{sheet.Name} shows a backing, but no shreds on it.");
        }

        var usualSize = Blob.UsualSizeOf(blobs);
        bool Touches(Blob blob) =>
            blob.Neighbours.Length > 0 || blob.Size > Oversize * usualSize || surround.CutsOff(blob);
        var pieces = blobs.AsParallel().Select(blob => Cut(sheet.Picture, backing, blob, Touches(blob)));
        return new SheetContents(
            [.. pieces.OrderBy(piece => (piece.X + (piece.Width / 2), piece.Y))],
            Gathered([.. printBeyond, .. finder.Marks], reach: finder.UsualWidth / 2)
        );
    }

    private static Piece Cut(Picture sheet, Backing backing, Blob blob, bool touches)
    {
        var (left, top, width, height) = blob.Area;
        var paper = blob.Paper.WithoutFringe();
        var tilt = Straightener.TiltOf(paper, longSideUpright: true);
        var found = sheet.Crop(left, top, width, height);
        var edges = new ShredEdges(found, paper, tilt);
        var picture = edges.Width == 0 ? found : edges.Rectangle();
        return new Piece(picture, left, top, width, height, double.RadiansToDegrees(tilt), touches)
        {
            Scrap = new Scrap(new KeptPicture(found), _ => backing.Feathered(blob.Paper, found)),
            CutOut = () => edges.Width == 0 ? found : edges.CutOut(rim: 1),
        };
    }

    /// <summary>Marks that lie close together, like the letters of a word, are reported as one.</summary>
    private static Area[] Gathered(Area[] marks, int reach)
    {
        var gathered = new List<Area>();
        foreach (var mark in marks)
        {
            var near = gathered.FindAll(other => other.Overlaps(mark.Grown(reach)));
            gathered.RemoveAll(near.Contains);
            gathered.Add(near.Aggregate(mark, (all, other) => all.With(other)));
        }

        return [.. gathered];
    }
}
