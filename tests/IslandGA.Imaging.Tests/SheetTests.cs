using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Sheets;
using IslandGA.Imaging.Writing;

namespace IslandGA.Imaging.Tests;

public class SheetTests
{
    private static readonly Colour Green = new(40, 160, 60);

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(-30)]
    [InlineData(75)]
    public void A_tilted_shred_comes_out_upright_at_its_own_size_and_without_backing(int degrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var piece = Assert.Single(
            Split(
                (x, y) =>
                    Math.Abs(((x - 200) * cos) + ((y - 200) * sin)) < 20
                    && Math.Abs(((y - 200) * cos) - ((x - 200) * sin)) < 100
            )
        );

        Assert.Equal(degrees, piece.Degrees, 1.0);
        Assert.InRange(piece.Picture.Width, 33, 40);
        Assert.InRange(piece.Picture.Height, 190, 200);
        Assert.InRange(piece.Picture.Bytes.Count(value => value < 200), 0, piece.Picture.Bytes.Length / 200);
    }

    [Fact]
    public void Pieces_that_touch_are_parted_and_flagged()
    {
        var pieces = Split(
            (x, y) =>
                (y is > 50 and < 350 && x is (> 50 and < 90) or (> 100 and < 140) or (> 250 and < 290))
                || (y is > 100 and < 108 && x is > 80 and < 110)
        );

        Assert.Equal([true, true, false], pieces.Select(piece => piece.Touches));
    }

    [Fact]
    public void Strips_that_lie_edge_to_edge_for_most_of_their_length_are_parted_along_it()
    {
        var pieces = Split(
            (x, y) =>
                (x is >= 50 and < 90 && y is > 20 and < 300)
                || (x is >= 90 and < 130 && y is > 80 and < 380)
                || IsStrip(x, y)
        );

        Assert.Equal([true, true, false, false], pieces.Select(piece => piece.Touches));
        Assert.All(pieces, piece => Assert.InRange(piece.Picture.Width, 33, 40));
    }

    [Fact]
    public void A_small_piece_and_a_narrow_one_are_kept_and_a_staple_is_reported()
    {
        Colour ColourAt(int x, int y) =>
            IsStrip(x, y) || (x is > 20 and < 45 && y is > 20 and < 40) || (x is > 70 and < 82 && y is > 20 and < 380)
                ? Colour.White
            : x is > 120 and < 125 && y is > 100 and < 160 ? default
            : Green;

        var contents = SheetSplitter.ContentsOf(
            new Scan("sheet.png", Picture.Drawn(400, 400, isGrey: false, ColourAt))
        );

        Assert.Equal(4, contents.Pieces.Length);
        Assert.True(Assert.Single(contents.Marks).Overlaps(new Area(122, 130, 1, 1)));
    }

    [Theory]
    [InlineData(130, 50, 70)]
    [InlineData(250, 120, 40)]
    [InlineData(10, 10, 10)]
    public void Paper_of_another_colour_than_a_pink_backing_is_found(byte red, byte green, byte blue)
    {
        var sheet = Picture.Drawn(400, 400, isGrey: false, (x, y) =>
            IsStrip(x, y) ? new(red, green, blue) : new(250, 140, 180)
        );

        Assert.Equal(2, SheetSplitter.Split(new Scan("sheet.png", sheet)).Length);
    }

    [Fact]
    public void A_sheet_without_a_backing_is_refused_by_name() =>
        Assert.StartsWith("sheet.png shows no", Assert.Throws<InputException>(() => Split((_, _) => true)).Message);

    [Fact]
    public void Tinted_paper_and_a_few_dark_shreds_are_not_taken_for_a_backing()
    {
        var scans = Enumerable
            .Range(0, 10)
            .Select(shred => new Scan(
                $"{shred}",
                Picture.Drawn(30, 40, isGrey: false, (x, _) =>
                    shred < 3 && x % 20 < 10 ? default : new Colour(240, 220, 170)
                ),
                ""
            ))
            .ToArray();

        Assert.Equal(scans, Straightener.Straighten(scans));
    }

    [Fact]
    public void Shreds_that_lie_out_of_line_are_drawn_in_line()
    {
        Picture Ruled(int y) =>
            Picture.Drawn(8, 60, isGrey: true, (_, row) => row >= y && row < y + 3 ? default : Colour.White);
        Picture[] shreds = [Ruled(20), Ruled(25), Ruled(22)];
        var page = new PageRenderer(shreds) { Slack = 8 }
            .Render(shreds, 3)
            .Picture;

        Assert.Equal(3, page.Bytes.Chunk(page.Width).Count(row => row.All(grey => grey == 0)));
    }

    private static bool IsStrip(int x, int y) => y is > 20 and < 380 && x is (>= 200 and < 240) or (>= 300 and < 340);

    private static Piece[] Split(Func<int, int, bool> isPaper) =>
        SheetSplitter.Split(
            new Scan(
                "sheet.png",
                Picture.Drawn(400, 400, isGrey: false, (x, y) => isPaper(x, y) ? Colour.White : Green),
                ""
            )
        );
}
