using IslandGA.Core.Bags;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Tests;

public class BagTests
{
    private static readonly PageFormat Format = new(6, 5, 8);
    private static readonly PoseSet Poses = new(240);

    private readonly Rng _random = new(1);

    [Fact]
    public void A_table_of_candidates_keeps_each_edges_best_joins_and_rates_no_other_above_them()
    {
        var full = Puzzles.Noise(Format, Poses, _random).Table;
        var kept = CostTable.FromBytes(Puzzles.CandidatesOf(full).ToBytes());

        Assert.Equal(full.Across[-1, -1], kept.Across[-1, -1]);
        foreach (var (pose, side) in Enumerable.Range(0, Poses.Count * 4).Select(edge => (edge / 4, (Side)(edge % 4))))
        {
            var others = Enumerable
                .Range(0, Poses.Count)
                .Where(other => other != pose)
                .OrderBy(other => full.Join(pose, side, other))
                .ToArray();
            Assert.All(others[..30].Append(PoseSet.Blank), other =>
                Assert.Equal(full.Join(pose, side, other), kept.Join(pose, side, other))
            );
            Assert.True(others[30..].Min(other => kept.Join(pose, side, other)) >= full.Join(pose, side, others[29]));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Islands_sort_a_bag_into_its_pages_two_at_a_time_and_never_share_a_page_unless_as_a_team(int count)
    {
        var (truth, puzzle, dispatch) = ScrambledBag();
        var islands = Enumerable
            .Range(0, count)
            .Select(id => new BagIsland(new GridPuzzle(puzzle), new SearchSettings(), id, false))
            .ToArray();
        for (var turn = 0; dispatch.PostingOf(turn % count) is { } posting; turn++)
        {
            var postings = Enumerable.Range(0, count).Select(dispatch.PostingOf).Distinct();
            Assert.Distinct(postings.SelectMany(other => other!.Focus.Shreds));
            Assert.InRange(posting.Focus.Format.Pages, 1, 2);

            Finish(dispatch, turn % count, islands[turn % count]);
            Assert.Equal(puzzle.Table.CostOf(dispatch.Best.Layout), dispatch.Best.Cost);
        }

        Assert.Equal(0, dispatch.Best.Neighbours.DistanceTo(new Neighbours(truth, Poses)));
        Assert.Equal(
            (8, 8, 0),
            (dispatch.Progress.Pages, dispatch.Progress.PagesSettled, dispatch.Progress.ShredsToSearch)
        );
    }

    [Fact]
    public void A_worse_layout_or_news_of_an_errand_that_has_ended_changes_nothing()
    {
        var (_, puzzle, dispatch) = ScrambledBag();
        var (before, posting) = (dispatch.Best, dispatch.PostingOf(0)!);
        var noise = Packing.Pack(
            Puzzles.Shuffled(posting.Focus.Format, posting.Focus.Poses, _random),
            posting.Focus.Poses
        );

        // The island claims a gain that its layout does not have.
        dispatch.Note(0, posting.Errand.Number, noise, before.Cost - 1000, sureShare: 1);
        var next = dispatch.PostingOf(0);
        dispatch.Note(0, posting.Errand.Number, noise, before.Cost - 2000, sureShare: 1);

        Assert.Same(next, dispatch.PostingOf(0));
        Assert.Equal(before.Cost, puzzle.Table.CostOf(dispatch.Best.Layout));
    }

    [Fact]
    public void A_focus_keeps_any_layout_valid_and_its_cost_exact() =>
        OperatorTests.ForManyPuzzles(
            (puzzle, random) =>
            {
                var (division, before) = (new GridDivision(puzzle), OperatorTests.AnyLayout(puzzle, random));
                var pages = division
                    .PiecesOf(before)
                    .OrderBy(page => page.Cells.All(pose => pose == PoseSet.Blank))
                    .ToArray();
                var start = division.Together([.. pages.Take(2)]);
                var focus = Focus.On(start, puzzle.Poses);
                var narrowed = ((GridPuzzle)division.Narrowed(focus)).Grid;
                var changed = OperatorTests.AnyLayout(narrowed, random);
                var after = division.Together([.. division.PiecesOf(focus.Outer(changed)), .. pages.Skip(2)]);

                Assert.True(after.IsValid(puzzle.Poses));
                Assert.Equal(
                    narrowed.Table.CostOf(changed) - narrowed.Table.CostOf(focus.Inner(start)),
                    puzzle.Table.CostOf(after) - puzzle.Table.CostOf(before)
                );
            }
        );

    [Theory]
    [MemberData(nameof(ChipTests.Pages), MemberType = typeof(ChipTests))]
    public void Single_chips_are_gathered_focus_by_focus_into_their_page(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(8, anyOrientation, seed);
        var sites = page.Truth.Sites.Select((_, cell) => new Site(cell, 0, 0));
        var scattered = new Layout(page.Truth.Format, page.Truth.Cells) { Sites = [.. sites] };
        var dispatch = new Dispatch(page.Puzzle, page.Costed(scattered), goesOn: false, _ => { });
        var island = new BagIsland(page.Puzzle, new SearchSettings(), 0, isFounder: false);
        while (dispatch.PostingOf(0) is not null)
        {
            Finish(dispatch, 0, island);
        }

        Assert.Equal(page.Puzzle.Breeding.CostOf(dispatch.Best.Layout), dispatch.Best.Cost);
        Assert.All(page.LongJoins, join => Assert.True(new ChipPlaces(dispatch.Best.Layout, page.Sizes).Has(join)));
    }

    /// <summary>Lets an island search its focus to the end, and report.</summary>
    private static void Finish(Dispatch dispatch, int id, BagIsland island)
    {
        island.TurnTo(dispatch.PostingOf(id)!.Errand);
        while (!island.HasConverged)
        {
            island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
        }

        var found = island.Puzzle.Pack(island.Best!.Layout);
        dispatch.Note(id, island.Errand, found, island.Best.Cost + island.CostOfRest, island.SureShare());
    }

    /// <summary>Three pages' worth of shreds are mixed up, across four pages.</summary>
    private (Layout Truth, Puzzle Puzzle, Dispatch Dispatch) ScrambledBag()
    {
        var truth = Puzzles.Shuffled(Format, Poses, _random);
        var puzzle = new Puzzle(Puzzles.CandidatesOf(Puzzles.Around(truth, Poses, _random).Table), Format);
        var scrambled = truth.Copy();
        _random.Shuffle(scrambled.Cells.AsSpan(15, 90));
        return (
            truth,
            puzzle,
            new Dispatch(new GridPuzzle(puzzle), new Individual(scrambled, puzzle), goesOn: false, _ => { })
        );
    }
}
