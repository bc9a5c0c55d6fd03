using IslandGA.Core;
using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Shredding;
using IslandGA.Imaging.Writing;

namespace IslandGA.Imaging.Tests;

public class ChipOutlineTests
{
    private const int Width = 48;
    private const int Length = 400;
    private const double Degrees = 4;
    private const byte Paper = 235;

    private static readonly Colour Pink = new(255, 120, 170);

    public enum Edge
    {
        Feathered,
        FeatheredIntoBlack,
        Hard,
        OnPink,
    }

    [Theory]
    [InlineData(Edge.Feathered, 0.15)]
    [InlineData(Edge.FeatheredIntoBlack, 0.15)]
    [InlineData(Edge.OnPink, 0.2)]
    [InlineData(Edge.Hard, 0.35)]
    public void A_tear_is_traced_to_a_fraction_of_a_pixel_however_its_edge_is_given(Edge edge, double pixels)
    {
        var chip = Unbent(WavyChip(edge));

        var misses = RowsOf(chip)
            .Select(y => chip.Outline.Rights[y] - chip.Outline.Lefts[y] - WidthAt(y + 0.5 - chip.Origin.Y))
            .ToArray();

        Assert.InRange(Math.Sqrt(misses.Average(miss => Math.Pow(miss - misses.Average(), 2))), 0, pixels);
        Assert.InRange(misses.Average(), -0.5, 0.5);
    }

    [Theory]
    [InlineData(Edge.FeatheredIntoBlack)]
    [InlineData(Edge.OnPink)]
    public void What_lay_behind_the_edge_is_not_taken_for_ink(Edge edge)
    {
        var chip = Unbent(WavyChip(edge));

        var rim = RowsOf(chip).Select(y => chip.Picture[(int)((chip.Picture.Width / 2.0) + chip.Outline.Rights[y]), y]);

        Assert.All(rim, colour => Assert.InRange(colour.Grey, 0.75 * Paper, 255));
    }

    [Fact]
    public void A_straight_line_beside_a_wavy_edge_stays_straight_and_so_it_does_in_a_file()
    {
        var chip = Unbent(WavyChip(Edge.OnPink));
        var saved = PictureWriter.Encode(chip.Picture);
        var again = Unbent(Samples.Decode(saved).Picture);

        Assert.All([chip, again], one =>
        {
            double LineIn(int y)
            {
                var columns = Enumerable.Range(one.Margin + (Width / 2), (Width / 2) - 4).ToArray();
                return columns.Sum(x => x * (Paper - one.Picture[x, y].Grey))
                    / (double)columns.Sum(x => Paper - one.Picture[x, y].Grey);
            }

            var places = RowsOf(one).Select(LineIn).ToArray();
            var widths = RowsOf(one).Select(y => one.Outline.Rights[y] - one.Outline.Lefts[y]).ToArray();
            Assert.InRange(places.Max() - places.Min(), 0, 0.7);
            Assert.InRange(widths.Max() - widths.Min(), 3.5, 4.5);
        });
    }

    [Fact]
    public void Torn_chips_are_as_rough_as_real_ones()
    {
        var page = Picture.Filled(20 * Width, 6 * Length, Colour.White, isGrey: true);
        var tray = TrayOf(Torn(page).Select(chip => chip.Picture));

        var whole = Array.FindAll(tray.Unbent(), chip => Math.Abs(chip.Outline.Length - Length) < Width);
        static double SpreadOf(IEnumerable<float> values) =>
            Statistics.SpreadOf([.. values.Select(value => (double)value / Width)]);
        var widths = whole.Select(chip =>
            SpreadOf(RowsOf(chip).Select(y => chip.Outline.Rights[y] - chip.Outline.Lefts[y]))
        );

        // The bounds are those of the two real shredders in docs/performance.md.
        Assert.InRange(widths.Median(), 0.024, 0.043);
        Assert.InRange(SpreadOf(whole.Select(chip => chip.Outline.Length)), 0.18, 0.32);
    }

    [Fact]
    public void A_page_is_drawn_with_its_tears_fitted_together()
    {
        var page = Picture.Filled(12 * Width, 3 * Length, Colour.White, isGrey: true);
        var torn = Torn(page);
        var laid = TrayOf(torn.Select(chip => chip.Picture))
            .Unbent()
            .Zip(torn, (chip, cut) =>
                new LaidChip(
                    chip,
                    (int)(cut.Centre.X / Width) * chip.Outline.Width,
                    cut.Centre.Y + chip.Outline.Middle - chip.Origin.Y
                )
            )
            .ToArray();

        var shifts = SeamFitter.ShiftsOf(laid);
        var drawn = new ChipRenderer([Colour.White], levelsLight: false).Render(laid).Picture;

        double MeanGap(Func<int, int, float> shiftOf) =>
            (
                from left in laid.Index()
                from right in laid.Index()
                where right.Item.Left == left.Item.Left + left.Item.Outline.Width
                from y in RowsOf(left.Item.Chip)
                let other = y + left.Item.Top - right.Item.Top
                where other > Width && other < right.Item.Outline.Height - Width
                select Math.Abs(
                    left.Item.Outline.Width
                        + right.Item.Outline.Lefts[other]
                        + shiftOf(right.Index, other)
                        - left.Item.Outline.Rights[y]
                        - shiftOf(left.Index, y)
                )
            ).Average();
        var inside = drawn.Crop(Width, Width, drawn.Width - (2 * Width), drawn.Height - (2 * Width));
        Assert.InRange(MeanGap((chip, y) => shifts[chip][y]), 0, 0.75 * MeanGap((_, _) => 0));
        Assert.InRange(inside.Bytes.Count(grey => grey < byte.MaxValue), 0, inside.Bytes.Length / 100);
    }

    private static (Picture Picture, Position Centre)[] Torn(Picture page)
    {
        var unshaded = new Roughness { Folds = 0, Fringe = 0 };
        return [.. new TearingShredder(Width, Length, unshaded, Tooth.Usual, new Damage(), new Rng(1)).Cut(page)];
    }

    private static ChipTray TrayOf(IEnumerable<Picture> pictures) =>
        new(Scrap.AllOf([.. pictures.Select(picture => new Scan("", picture))]));

    private static Chip Unbent(Picture picture) => TrayOf([picture]).Unbent()[0];

    /// <summary>Those that are well away from its ends.</summary>
    private static IEnumerable<int> RowsOf(Chip chip) =>
        Enumerable.Range(Width, Math.Max(0, chip.Outline.Height - (2 * Width)));

    private static double WidthAt(double belowMiddle) => Width + (2 * Math.Sin(belowMiddle / 5));

    /// <summary>
    /// A tilted chip with a straight left edge, a wavy right one, and a straight line of ink near that.
    /// </summary>
    private static Picture WavyChip(Edge edge)
    {
        const int Columns = 100;
        const int Rows = Length + 20;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Degrees));
        var shares = new byte[Columns * Rows];
        var picture = Picture.Drawn(Columns, Rows, isGrey: false, (x, y) =>
        {
            var (right, down) = (x + 0.5 - (Columns / 2), y + 0.5 - (Rows / 2));
            var (across, along) = ((right * cos) + (down * sin) + (Width / 2), (down * cos) - (right * sin));
            var depth = Math.Min(Math.Min(across, WidthAt(along) - across), (Length / 2) - Math.Abs(along));
            var share = edge == Edge.Hard ? Math.Round(Math.Clamp(depth + 0.5, 0, 1)) : Math.Clamp(depth + 0.5, 0, 1);
            var grey = Paper * Math.Clamp(Math.Abs(across - (0.8 * Width)) - 0.5, 0, 1);
            var behind = edge switch
            {
                Edge.OnPink => Pink,
                Edge.FeatheredIntoBlack => default,
                _ => new Colour(Paper, Paper, Paper),
            };
            byte Mixed(byte backing) => (byte)Math.Round(double.Lerp(backing, grey, share));
            shares[(y * Columns) + x] = (byte)Math.Round(255 * share);
            return new Colour(Mixed(behind.Red), Mixed(behind.Green), Mixed(behind.Blue));
        });
        picture.Outline = edge == Edge.OnPink ? null : Mask.OfShares(Columns, Rows, shares);
        return picture;
    }
}
