using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Sheets;

namespace IslandGA.Imaging.Tests;

/// <summary>Sheets as people bring them.</summary>
public class AwkwardSheetTests
{
    private static readonly Colour Green = new(40, 160, 60);
    private static readonly Colour Black = new(15, 15, 15);

    [Fact]
    public void White_paper_with_print_is_found_on_unevenly_lit_grey()
    {
        static Colour At(int x, int y) =>
            !IsStrip(x, y) ? Colour.White.Times(0.75 + (0.17 * x / 600))
            : y % 30 < 6 && x % 100 < 70 ? Black
            : Colour.White;

        var pieces = ContentsOf(600, 400, At).Pieces;

        Assert.Equal(6, pieces.Length);
        Assert.All(pieces, piece => Assert.InRange(piece.Picture.Height, 340, 360));
    }

    [Fact]
    public void A_wide_shadow_is_not_taken_for_paper_and_is_taken_off_the_shreds()
    {
        static Colour At(int x, int y) =>
            (IsStrip(x, y) ? Colour.White : Green).Times(0.95 - (0.55 * Math.Exp(-Math.Pow((x - 450) / 120.0, 2))));

        var pieces = ContentsOf(600, 400, At).Pieces;

        Assert.Equal(6, pieces.Length);
        Assert.All(pieces, piece => Assert.InRange(piece.Picture[15, 100].Grey, 220, 255));
    }

    [Fact]
    public void The_backing_that_is_named_is_taken_although_another_colour_covers_more()
    {
        static Colour At(int x, int y) =>
            y >= 400 ? new Colour(200, 60, 40)
            : IsStrip(x, y) ? Colour.White
            : Green;
        var sheet = new Scan("sheet.png", Picture.Drawn(600, 900, isGrey: false, At));

        Assert.Equal(6, SheetSplitter.ContentsOf(sheet, new Colour(64, 160, 80)).Pieces.Length);
        Assert.Contains(
            "too little",
            Assert.Throws<InputException>(() => SheetSplitter.ContentsOf(sheet, new Colour(60, 90, 220))).Message
        );
    }

    [Fact]
    public void Pieces_that_were_photographed_at_an_angle_come_out_at_one_size_and_are_traced_to_the_photograph()
    {
        const double Focal = 0.8 * 1200;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(25));
        Colour At(int x, int y)
        {
            var down = (y - 450) * Focal / ((Focal * cos) - ((y - 450) * sin));
            var across = (x - 600) * (Focal + (down * sin)) / Focal;
            var isChip =
                Math.Abs(across) < 400
                && Math.Abs(down) < 330
                && (across + 400) % 100 is > 30 and < 70
                && (down + 330) % 220 is > 20 and < 200;
            return isChip ? Colour.White : Green;
        }

        var pieces = ContentsOf(1200, 900, At).Pieces;

        Assert.Equal(24, pieces.Length);
        Assert.InRange(
            pieces.Max(piece => piece.Picture.Height) / (double)pieces.Min(piece => piece.Picture.Height),
            1,
            1.08
        );
        Assert.All(pieces, piece =>
            Assert.Equal(Colour.White, At(piece.X + (piece.Width / 2), piece.Y + (piece.Height / 2)))
        );
    }

    [Theory]
    [InlineData(40)]
    [InlineData(30)]
    public void A_large_black_letter_does_not_cut_a_strip_on_black(int hidden)
    {
        Colour At(int x, int y) =>
            x % 100 is >= 30 and < 70 && y is > 20 and < 980 && !(x >= 230 && x < 230 + hidden && y is > 200 and < 280)
                ? Colour.White
                : Black;

        var pieces = ContentsOf(500, 1000, At).Pieces;

        Assert.Equal(5, pieces.Length);
        Assert.All(pieces, piece => Assert.InRange(piece.Picture.Height, 940, 960));
        Assert.True(pieces[2].CutOut().InGrey().Bytes.Count(grey => grey < 60) > 0.8 * hidden * 80);
    }

    [Theory]
    [InlineData(3, 0, 1)]
    [InlineData(2, 0, 1)]
    [InlineData(2, 15, 2)]
    public void Chips_that_hang_together_stay_one_piece_and_two_strangers_that_touch_do_not(
        int chips,
        int outOfLine,
        int expected
    )
    {
        Colour At(int x, int y)
        {
            var chip = (x - 40) / 40;
            var isInClump = x >= 40 && chip < chips && y - (chip % 2 * 90) is > 30 and < 270;
            var isPaper = isInClump || (x > 200 && x % 70 < 40 && y is > 30 and < 270);
            return !isPaper ? Green
                : (y + (chip % 2 * outOfLine)) % 30 < 12 && x % 8 < 3 ? Black
                : Colour.White;
        }

        var pieces = ContentsOf(700, 400, At).Pieces.Where(piece => piece.X < 190).ToArray();

        Assert.Equal(expected, pieces.Length);
        Assert.All(pieces, piece => Assert.Equal(expected == 1, piece.IsClump));
    }

    [Theory]
    [InlineData(16, false)]
    [InlineData(8, true)]
    public void A_few_long_strips_of_uneven_length_are_not_taken_for_chips(int widths, bool areChips)
    {
        Scan PieceOf(int number) =>
            new(
                $"{number}",
                Picture.Filled(20, 20 * widths * (number < 14 ? 10 : number - 11) / 10, Colour.White, isGrey: true)
            );

        var tray = new ChipTray(Scrap.AllOf([.. Enumerable.Range(0, 20).Select(PieceOf)]));

        Assert.Equal(areChips, tray.IsStaggered);
    }

    private static bool IsStrip(int x, int y) => x % 100 is >= 30 and < 70 && y is > 20 and < 380;

    private static SheetContents ContentsOf(int width, int height, Func<int, int, Colour> at) =>
        SheetSplitter.ContentsOf(new Scan("sheet.png", Picture.Drawn(width, height, isGrey: false, at)));
}
