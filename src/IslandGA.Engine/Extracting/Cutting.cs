using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Sheets;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Extracting;

/// <summary>A scanner sheet, and the pieces that were found on it.</summary>
/// <param name="Sha256">Of its file.</param>
/// <param name="Page">In that file, from 1.</param>
/// <param name="Overview">A PNG file.</param>
/// <param name="UsualWidth">Of its pieces, in pixels, like their length.</param>
internal sealed record Sheet(
    string Name,
    string Sha256,
    int Page,
    Resolution? Resolution,
    byte[] Overview,
    int UsualWidth,
    int UsualLength
);

/// <summary>A piece of paper on a sheet.</summary>
/// <param name="Number">On its sheet, from 1.</param>
internal sealed record Cutting(Sheet Sheet, int Number, Piece Piece)
{
    public bool IsUpsideDown { get; init; }
}

/// <summary>One side of a shred as it is saved.</summary>
internal sealed record CutSide(Sheet Sheet, SheetSpot Spot, bool Touches, byte[] Png, Likeness Likeness)
{
    public static CutSide Of(Cutting cutting, Picture picture)
    {
        var (sheet, number, piece) = cutting;
        var spot = new SheetSpot(
            sheet.Name,
            sheet.Sha256,
            number,
            piece.X,
            piece.Y,
            piece.Width,
            piece.Height,
            Math.Round(piece.Degrees, 1)
        );
        var png = PictureWriter.Encode(cutting.IsUpsideDown ? picture.UpsideDown() : picture, sheet.Resolution);
        return new CutSide(sheet, spot, piece.Touches, spot.AddedTo(png), Likeness.Of(picture));
    }
}

/// <summary>What is saved in one go: a sheet, or a front with its back.</summary>
/// <param name="Shreds">The one or two sides of each.</param>
internal sealed record Batch(Sheet[] Sheets, CutSide[][] Shreds, bool AreChips);
