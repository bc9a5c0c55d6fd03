using IslandGA.Core.Archive;
using IslandGA.Core.Bags;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Growing;
using IslandGA.Core.Chips.Indexing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Sharing;
using IslandGA.Core.Storage;

namespace IslandGA.Core.Tests;

public class GrowthTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_index_finds_nearly_all_joins_that_share_half_an_edge_also_from_a_copy_of_its_work(
        bool anyOrientation
    )
    {
        var page = new ChoppedPage(60, anyOrientation, 1, channels: 8, rowsOfChip: 160);
        var table = page.Puzzle.Table;
        var halves = page.Joins.Where(join =>
            join.Side == Side.Right && page.Sizes.OverlapOf(join) >= page.Sizes.Pitch / 2
        );

        var found = LookupPlan.JoinsIn(table, new Elsewhere(), CancellationToken.None);

        Assert.InRange(halves.Select(table.Usual).Average(join => found.Contains(join) ? 1 : 0), 0.95, 1);
        Assert.Equal(LookupPlan.JoinsIn(table, new OwnCores(), CancellationToken.None), found);
    }

    [Fact]
    public void A_round_assembles_the_page_and_leaves_only_its_border_open()
    {
        var page = new ChoppedPage(30, anyOrientation: true, 1);
        var start = new Growth(page.Puzzle.Table, Grown.Nothing);

        var grown = start.LookedUp(new OwnCores(), CancellationToken.None).Merged();

        Assert.Equal(page.Sizes.Poses.Shreds, start.OpenEdges);
        Assert.All(page.LongJoins, join => Assert.True(new ChipPlaces(grown.State.Layout, page.Sizes).Has(join)));
        Assert.Equal(page.Truth.Sites.Count(site => site.Column == 0), grown.OpenEdges);
    }

    [Fact]
    public void A_merge_costs_as_many_times_more_odds_as_there_are_pages_of_open_edges()
    {
        const int ChipsOfSheet = 400;
        var page = new ChoppedPage(350, anyOrientation: false, 1);
        var table = page.Puzzle.Table with { StepsOfSheet = ChipsOfSheet * page.Sizes.Pitch };

        var lookedUp = new Growth(table, Grown.Nothing).LookedUp(new OwnCores(), CancellationToken.None);

        var odds = Math.Exp((double)(lookedUp.Table.MergeCost - table.MergeCost) / ChipTable.Unit);
        Assert.Equal((double)table.Poses.Shreds / ChipsOfSheet, odds, tolerance: 0.1);
    }

    [Theory]
    [InlineData(1 << 17)]
    [InlineData(1 << 18)]
    [InlineData(1 << 19)]
    public void The_memory_of_fits_tells_apart_joins_whose_poses_differ_only_in_a_high_bit(int bit)
    {
        var (cache, join) = (new FitCache(chips: 1), new Join(5, Side.Right, 9, -3));
        var fit = new Fit(-FitCache.MostGain, -17);

        cache.Keep(FitCache.KeyOf(join), fit);

        Assert.True(cache.TryFind(FitCache.KeyOf(join), out var found));
        Assert.Equal(fit, found);
        Assert.False(cache.TryFind(FitCache.KeyOf(join with { Pose = join.Pose + bit }), out _));
        Assert.False(cache.TryFind(FitCache.KeyOf(join with { Other = join.Other + bit }), out _));
    }

    [Fact]
    public async Task The_archive_knows_a_piece_once_it_is_noted_and_until_the_search_starts_over()
    {
        var page = new ChoppedPage(8, anyOrientation: true, 1);
        var settings = new ArchiveSettings();
        var budget = new ArchiveBudget(long.MaxValue);
        var partitions = Enumerable
            .Range(0, settings.Partitions)
            .Select(index => new Partition(index, settings, budget))
            .ToArray();
        Task<Answer[]?[]> AskAsync(Offer[] offers) =>
            Task.FromResult<Answer[]?[]>([.. offers.Select(offer => partitions[offer.Partition].Answer(offer))]);
        TriedPieces OfIsland(ulong seed) => new(page.Puzzle.Breeding.Keys, new ArchiveClient(settings, seed, AskAsync));
        var swapped = page.Truth.Copy();
        (swapped.Cells[1], swapped.Cells[2]) = (swapped.Cells[2], swapped.Cells[1]);

        Assert.Empty(await OfIsland(1).AmongAsync([page.Truth, swapped], era: 0));
        await OfIsland(1).NoteAsync([page.Truth], era: 0);
        Array.ForEach(partitions, partition => partition.Forget(Focus.On(page.Truth, page.Sizes.Poses).Scope));

        Assert.Equal([page.Truth], await OfIsland(2).AmongAsync([page.Truth, swapped], era: 0));
        Assert.Empty(await OfIsland(2).AmongAsync([page.Truth], era: 1));
    }

    [Fact]
    public void A_focus_on_a_tried_page_has_far_fewer_joins_to_try_and_keeps_the_true_ones()
    {
        var page = new ChoppedPage(30, anyOrientation: false, 1);
        var (division, focus) = (page.Puzzle.NewDivision(), Focus.On(page.Truth, page.Sizes.Poses));

        var fresh = ((ChipPuzzle)division.Narrowed(focus)).Table.Shortlist;
        var tried = ((ChipPuzzle)division.Narrowed(focus, page.Truth)).Table.Shortlist;

        Assert.InRange(tried.Length, 0, fresh.Length / 3);
        Assert.Empty(page.LongJoins.Except(tried));
    }

    [Fact]
    public void A_node_starts_without_any_edge_and_costs_a_layout_alike_once_it_has_the_parts()
    {
        var page = new ChoppedPage(8, anyOrientation: true, 1);
        var chips = Enumerable.Range(0, page.Sizes.Poses.Shreds).ToList();
        static BinaryReader Sent(Action<BinaryWriter> write) => new(new MemoryStream(Flat.Written(write)));
        var onNode = (ChipPuzzle)PuzzleFile.Read(Sent(page.Puzzle.Parts.WriteRest), page.Truth.Format);

        Assert.DoesNotContain(chips, onNode.Parts.Has);
        chips.ForEach(chip => onNode.Parts.Read(Sent(writer => page.Puzzle.Parts.Write(writer, chip))));

        Assert.Equal(page.Puzzle.Costs.CostOf(page.Truth), onNode.Costs.CostOf(page.Truth));
    }

    /// <summary>Works on a copy that has been through a stream.</summary>
    private sealed class Elsewhere : IWorkforce
    {
        public void Do(IWorkPlan plan, CancellationToken interrupt)
        {
            using var reader = new BinaryReader(new MemoryStream(Flat.Written(plan.Work.Write)[1..]));
            var copy = EdgeLookup.Read(reader);
            for (var block = plan.Blocks - 1; block >= 0; block--)
            {
                plan.Take(block, copy.Do(plan.OrderFor(block)));
            }
        }
    }
}
