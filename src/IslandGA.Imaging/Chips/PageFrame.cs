using System.Numerics;

namespace IslandGA.Imaging.Chips;

/// <summary>Sets a drawing of chips level, on a page of their paper's size. No chip is ever cut off.</summary>
internal static class PageFrame
{
    /// <summary>Of the page's height. Where chips do not fill the page, this much at most is left above them.</summary>
    private const float TopMargin = 0.06f;

    /// <param name="degrees">How far clockwise it is turned.</param>
    /// <param name="least">The page's size, if the chips take no more.</param>
    /// <param name="ground">What shows where there is no chip.</param>
    public static ChipPicture Around(ChipPicture drawn, double degrees, (int Width, int Height) least, Colour ground)
    {
        var turn = Matrix3x2.CreateRotation((float)double.DegreesToRadians(degrees));
        var (first, last) = BoundsOf(drawn, turn);
        var size = Vector2.Max(last - first, new Vector2(least.Width, least.Height));
        var spare = size - (last - first);
        var shift = new Vector2(spare.X / 2, Math.Min(spare.Y / 2, TopMargin * size.Y)) - first;
        var move = turn * Matrix3x2.CreateTranslation(Vector2.Round(shift));
        var page = Picture.Filled((int)size.X, (int)size.Y, ground, drawn.Picture.IsGrey);
        Draw(page, drawn.Picture, move);

        Position Moved(Position position)
        {
            var moved = Vector2.Transform(new Vector2((float)position.X, (float)position.Y), move);
            return new Position(moved.X, moved.Y, position.Degrees + degrees);
        }

        var areas = Array.ConvertAll(drawn.Areas, area => area.CentredOn(Vector2.Transform(area.Middle, move)));
        return new ChipPicture(page, areas, Array.ConvertAll(drawn.Positions, Moved));
    }

    /// <summary>Of all chips once they are turned, with the margin that they were drawn with.</summary>
    private static (Vector2 First, Vector2 Last) BoundsOf(ChipPicture drawn, Matrix3x2 turn)
    {
        var margin = drawn.Areas.Min(area => Math.Min(area.X, area.Y));
        var whole = new Area(0, 0, drawn.Picture.Width, drawn.Picture.Height);
        var corners = (turn.IsIdentity ? [whole] : drawn.Areas.Select(area => area.Grown(margin)))
            .SelectMany(area => area.Corners)
            .Select(corner => Vector2.Transform(corner, turn))
            .ToArray();
        return (Vector2.Round(corners.Aggregate(Vector2.Min)), Vector2.Round(corners.Aggregate(Vector2.Max)));
    }

    private static void Draw(Picture page, Picture drawn, Matrix3x2 move)
    {
        if (move.M12 == 0)
        {
            page.Paste(drawn, (int)move.M31, (int)move.M32);
            return;
        }

        Matrix3x2.Invert(move, out var back);
        var toMiddle = new Vector2(0.5f);
        back = Matrix3x2.CreateTranslation(toMiddle) * back * Matrix3x2.CreateTranslation(-toMiddle);
        Spline.Warp(drawn, page, pixel => Vector2.Transform(pixel, back));
    }
}
