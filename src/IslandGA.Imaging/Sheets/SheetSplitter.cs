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

    /// <summary>Whether it is several chips that never came apart. Those are neither turned nor unbent.</summary>
    internal bool IsClump { get; init; }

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
internal sealed record SheetContents(Piece[] Pieces, Area[] Marks)
{
    /// <summary>Whether it was photographed at an angle, which the pieces no longer show.</summary>
    public bool WasTilted { get; init; }
}

/// <summary>Finds the shreds that lie on a scanner sheet.</summary>
public static class SheetSplitter
{
    /// <summary>A piece with this many times the usual area may be two.</summary>
    private const double Oversize = 1.6;

    /// <summary>The pieces, from left to right.</summary>
    public static Piece[] Split(Scan sheet) => ContentsOf(sheet).Pieces;

    /// <param name="named">The backing's colour, if the user has given it.</param>
    internal static SheetContents ContentsOf(Scan sheet, Colour? named = null)
    {
        var picture = sheet.Picture;
        var lit = Lighting.Evened(picture, BackingOf(picture, sheet.Name, named));
        var backing = BackingOf(lit, sheet.Name, named);
        var paper = new SheetPaper(lit, backing);
        if (paper.Rows.Length == 0)
        {
            throw new InputException($"{sheet.Name} shows a backing, but no shreds on it.");
        }

        // Only a scanner states a resolution, and it has no perspective.
        if (sheet.Resolution is not null || Perspective.Of(lit, paper.Rows, paper.Width) is not { } perspective)
        {
            return ContentsOf(paper, backing, inScan: area => area);
        }

        var (flat, inPhotograph) = perspective.Flattened(
            lit,
            Array.ConvertAll(paper.Rows, rows => rows.Blob.Area),
            backing.Colour
        );
        return ContentsOf(new SheetPaper(flat, backing), backing, inPhotograph) with
        {
            Marks = paper.Marks(),
            WasTilted = true,
        };
    }

    private static Backing BackingOf(Picture sheet, string name, Colour? named) =>
        named is { } colour
            ? Backing.Of(sheet, colour)
                ?? throw new InputException(
                    $"{name} shows too little of the backing's colour {colour.Red:x2}{colour.Green:x2}{colour.Blue:x2}."
                )
            : Backing.Of(sheet)
                ?? throw new InputException(
                    $"{name} shows no coloured, black or grey backing. "
                        + "Lay the shreds on strongly coloured paper, and scan in colour."
                );

    /// <param name="inScan">Where an area of the paper's picture lies in the file.</param>
    private static SheetContents ContentsOf(SheetPaper paper, Backing backing, Func<Area, Area> inScan)
    {
        var blobs = paper.Pieces();
        var usualSize = Blob.UsualSizeOf(blobs);
        bool Touches(Blob blob) =>
            blob.Neighbours.Length > 0
            || blob.IsClump
            || blob.Size > Oversize * usualSize
            || paper.Surround.CutsOff(blob);
        var pieces = blobs
            .AsParallel()
            .Select(blob => Cut(paper.Picture, backing, blob, inScan(blob.Area), Touches(blob)));
        return new SheetContents([.. pieces.OrderBy(piece => (piece.X + (piece.Width / 2), piece.Y))], paper.Marks());
    }

    private static Piece Cut(Picture sheet, Backing backing, Blob blob, Area inScan, bool touches)
    {
        var paper = blob.Paper.WithoutFringe();
        var tilt = blob.IsClump ? 0 : Straightener.TiltOf(paper, longSideUpright: true);
        var found = sheet.Crop(blob.Area.X, blob.Area.Y, blob.Area.Width, blob.Area.Height);
        var edges = !blob.IsClump && new ShredEdges(found, paper, tilt) is { Width: > 0 } traced ? traced : null;
        return new Piece(
            edges?.Rectangle() ?? found,
            inScan.X,
            inScan.Y,
            inScan.Width,
            inScan.Height,
            double.RadiansToDegrees(tilt),
            touches
        )
        {
            Scrap = new Scrap(new KeptPicture(found), _ => backing.Feathered(blob.Paper, found)),
            CutOut = () => edges?.CutOut(rim: 1) ?? AsItLay(found, backing.Feathered(blob.Paper, found)),
            IsClump = blob.IsClump,
        };
    }

    private static Picture AsItLay(Picture found, Mask paper)
    {
        var cutOut = Picture.Drawn(found.Width, found.Height, found.IsGrey, (x, y) =>
            paper[x, y] ? found[x, y] : Colour.White
        );
        cutOut.Outline = paper;
        return cutOut;
    }
}
