using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Triangles;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Tests;

public class TriangleTests
{
    [Fact]
    public void A_page_has_a_triangle_on_each_inner_flank_of_every_join_of_two_ends()
    {
        var page = new ChoppedPage(6, anyOrientation: false, 2);
        var joins = Array.ConvertAll(page.Joins, join => new ScoredJoin(join, 5));
        var berths = new Berths(page.Joins, page.Sizes.Poses);

        foreach (var flank in Flank.Both)
        {
            bool HasThird(Join ends) =>
                page
                    .Joins.Where(join => join.Side == Side.Right)
                    .Select(flank.Outwards)
                    .Where(join => join.Pose == ends.Pose || join.Pose == ends.Other)
                    .CountBy(join => join.Other)
                    .Any(third => third.Value == 2);

            var found = new TriangleFinder(joins, berths, page.Sizes, flank).All();

            Assert.NotEmpty(found);
            Assert.Equal(
                page.Joins.Where(join => join.Side == Side.Bottom && HasThird(join)).ToHashSet(),
                found.Select(triangle => page.Joins[triangle.Ends]).ToHashSet()
            );
        }
    }

    [Fact]
    public void A_join_that_is_not_listed_is_found_by_the_two_that_imply_it()
    {
        var page = new ChoppedPage(8, anyOrientation: false, 3);
        var lacking = page.LongJoins.Where(join => join.Side == Side.Right).ElementAt(10);

        var mesh = Mesh.Of([.. page.Joins.Except([lacking])], [], page.Puzzle.Costs.Evidence, page.Sizes.Poses.Count);

        Assert.DoesNotContain(mesh.LikelierThan(0), join => page.Sizes.AreSame(join, lacking));
        Assert.Contains(mesh.NextRound().LikelierThan(0.9f), join => page.Sizes.AreSame(join, lacking));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weaving_finds_most_of_a_page_whose_joins_are_too_weak_for_merging(bool anyOrientation)
    {
        var page = new ChoppedPage(40, anyOrientation, 1, blur: 0.6f);
        var deep = new Shortlister(page.Puzzle.Table, Weaver.Depth).Shortlist(new OwnCores(), CancellationToken.None);
        var growth = new Growth(page.Puzzle.Table, Grown.Nothing).LookedUp(new OwnCores(), CancellationToken.None);
        double ShareIn(Layout layout) =>
            page.LongJoins.Average(join => new ChipPlaces(layout, page.Sizes).Has(join) ? 1 : 0);

        var woven = Weaver.BestOf(deep, growth.Evidence, goesOn: () => true);

        Assert.True(Weaver.IsNeededFor(growth.Evidence));
        Assert.InRange(ShareIn(growth.Merged().State.Layout), 0, 0.35);
        Assert.InRange(ShareIn(woven.Layout), 0.7, 1);
        Assert.InRange(ShareIn(growth.Merged().Woven(CancellationToken.None).State.Layout), 0.7, 1);
    }

    [Fact]
    public void A_page_with_clear_joins_is_left_to_merging()
    {
        var table = new ChoppedPage(20, anyOrientation: false, 1).Puzzle.Table;

        var growth = new Growth(table, Grown.Nothing).LookedUp(new OwnCores(), CancellationToken.None);

        Assert.False(Weaver.IsNeededFor(growth.Evidence));
    }
}
