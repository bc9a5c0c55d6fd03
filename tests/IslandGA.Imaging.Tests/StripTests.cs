using IslandGA.Core;
using IslandGA.Imaging.Strips;
using IslandGA.Imaging.Writing;

namespace IslandGA.Imaging.Tests;

public class StripTests
{
    private const int Width = 60;
    private const int Length = 1200;
    private static readonly Colour Ink = new(0, 0, 0);

    [Fact]
    public void Strips_that_lie_out_of_line_and_have_faded_edges_give_level_unbroken_rules()
    {
        int[] drops = [0, 7, -5, 3, -8, 2];
        int[] fadings = [1, 4, 2, 5, 1, 3];
        Strip StripAt(int drop, int fading)
        {
            var picture = Picture.Drawn(Width, Length, isGrey: true, (x, y) =>
                IsRule(y - drop) && x >= fading ? Ink : Colour.White
            );
            return new Strip(picture, picture);
        }

        var (page, corners) = new StripRenderer(slack: 12, marksHoles: false).Render([.. drops.Zip(fadings, StripAt)]);

        var (left, right) = (corners[0].X + (Width / 2), corners[^1].X + (Width / 2));
        var rows = Enumerable.Range(0, page.Height).Where(y => page[left, y] == Ink).ToArray();
        Assert.Equal(Enumerable.Range(0, Length).Count(IsRule), rows.Length);
        Assert.All(rows, y => Assert.Equal(Ink, page[right, y]));

        // Fifteen pixels had faded. A pixel or two stay open at each of the five seams, for what the blade takes.
        Assert.InRange(rows.Average(y => Enumerable.Range(left, right - left).Count(x => page[x, y] != Ink)), 0, 8);
    }

    [Fact]
    public void Strips_with_torn_off_ends_are_lengthened_until_their_lines_meet()
    {
        int[] tornOff = [0, 30, 12, 45, 21];
        Scan Torn(int rows) =>
            new(
                $"{rows}",
                Picture.Drawn(Width, Length - rows, isGrey: true, (_, y) => IsRule(y + rows) ? Ink : Colour.White)
            );

        var strips = StripRegistration.Registered(Array.ConvertAll(tornOff, Torn))!;

        Assert.All(strips, strip => Assert.Equal(strips[0].Picture.Bytes, strip.Picture.Bytes));
    }

    [Fact]
    public void Where_a_strip_is_short_the_page_shows_the_ground_and_not_its_own_colour()
    {
        var dark = new Colour(150, 150, 150);
        Scan Torn(int rows) => new($"{rows}", Picture.Drawn(Width, Length - rows, isGrey: true, (_, y) => IsRule(
                        y + rows
                    )
                        ? Ink
                    : rows == 90 ? dark
                    : Colour.White));
        var strips = StripRegistration.Registered(Array.ConvertAll([0, 12, 90, 24, 0], Torn))!;

        var (page, corners) = new StripRenderer(slack: 12, marksHoles: false).Render([
            .. strips.Select(strip => new Strip(strip.Picture, strip.CutOut!())),
        ]);

        Assert.Equal(Colour.White.AsGround, page[corners[2].X + (Width / 2), corners[0].Y + 50]);
        Assert.Equal(Colour.White, page[corners[0].X + (Width / 2), corners[0].Y + 50]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Columns_are_strips_only_if_all_their_shreds_lie_out_of_line_alike(bool areStrips)
    {
        int[] drops = [0, 7, -3, 4, -4];
        Picture ShredAt(int cell)
        {
            var (row, column) = Math.DivRem(cell, drops.Length);
            var drop = areStrips ? drops[column] : drops[(column + (row * (column + 1))) % drops.Length];
            return Picture.Drawn(Width, 300, isGrey: true, (_, y) =>
                IsRule((row * 300) + y - drop) ? Ink : Colour.White
            );
        }

        Assert.Equal(
            areStrips,
            RowAlignment.AreColumnsStrips([.. Enumerable.Range(0, 20).Select(ShredAt)], drops.Length, slack: 12)
        );
    }

    /// <summary>Rules of six rows at uneven distances, clear of both ends.</summary>
    private static bool IsRule(int y) => y is >= 96 and < 1104 && y % 12 < 6 && Rng.Mix((ulong)(y / 12)) % 3 == 0;
}
