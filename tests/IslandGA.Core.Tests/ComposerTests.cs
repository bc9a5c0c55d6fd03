using IslandGA.Core.Chips.Composing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

public class ComposerTests
{
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    [InlineData(true, 3)]
    public void Two_halves_with_a_chip_lost_between_them_in_every_strip_come_to_their_true_places(
        bool anyOrientation,
        ulong seed
    )
    {
        var page = new ChoppedPage(12, anyOrientation, seed);

        var sheet = ComposerOf(page, sheets: 1)
            .SheetsOf(InFragments(page, (_, row) => row < 2 ? 0
                    : row > 2 ? 1
                    : null))[0];

        Assert.Equal(2, sheet.Chips.DistinctBy(chip => chip.Site.Fragment).Count());
        Assert.Single(ShiftsOf(sheet, page).Distinct());
    }

    [Fact]
    public void Two_halves_side_by_side_come_in_their_order_and_at_their_height()
    {
        var page = new ChoppedPage(10, anyOrientation: true, 4);

        var sheet = Assert.Single(
            ComposerOf(page, sheets: 1).SheetsOf(InFragments(page, (column, _) => column < 4 ? 1 : 0))
        );

        Assert.Single(ShiftsOf(sheet, page).Distinct());
    }

    [Fact]
    public void In_a_bag_a_fragment_of_other_strips_stays_by_itself()
    {
        var page = new ChoppedPage(30, anyOrientation: false, 5);
        static int? FragmentOf(int column, int row) =>
            column switch
            {
                < 12 when row < 2 => 0,
                > 17 when row > 2 => 1,
                _ => null,
            };

        var sheets = ComposerOf(page, sheets: 10).SheetsOf(InFragments(page, FragmentOf));

        Assert.All(sheets, sheet => Assert.Single(sheet.Chips.DistinctBy(chip => chip.Site.Fragment)));
    }

    private static Composer ComposerOf(ChoppedPage page, int sheets) =>
        new(page.Puzzle.Costs, 4 * page.Sizes.Pitch, sheets);

    /// <summary>The true page, with each fragment measured from its own first chip.</summary>
    /// <param name="fragmentOf">For a column and a place down it. Null for a chip by itself.</param>
    private static Layout InFragments(ChoppedPage page, Func<int, int, int?> fragmentOf)
    {
        var sites = page.Truth.Sites;
        Site Parted(Site site, int cell) =>
            site with
            {
                Fragment = fragmentOf(site.Column, sites[..cell].Count(site.SharesColumnWith)) ?? 2 + cell,
            };
        return ChipArrangement.InReadingOrder([.. page.Truth.Cells], [.. sites.Select(Parted)], page.Sizes.Poses);
    }

    /// <summary>How far each chip is from its true place: in columns, and in the play that a join has.</summary>
    private static IEnumerable<(int, double)> ShiftsOf(Patch sheet, ChoppedPage page)
    {
        Site TrueSiteOf(SitedChip chip) => page.Truth.Sites[Array.IndexOf(page.Truth.Cells, chip.Pose)];
        var first = sheet.Chips[0].Site.Y - TrueSiteOf(sheet.Chips[0]).Y;
        return sheet.Chips.Select(chip =>
            (
                chip.Site.Column - TrueSiteOf(chip).Column,
                Math.Abs(Math.Round((chip.Site.Y - TrueSiteOf(chip).Y - first) / (2.0 * page.Sizes.Tolerance)))
            )
        );
    }
}
