using IslandGA.Core.Archive;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Sharing;
using IslandGA.Core.Storage;

namespace IslandGA.Core.Tests;

public class ChipTests
{
    public static TheoryData<bool, ulong> Pages =>
        new()
        {
            { false, 1 },
            { true, 2 },
            { true, 3 },
        };

    [Theory]
    [MemberData(nameof(Pages))]
    public void An_island_finds_every_join_of_a_staggered_page_and_then_converges(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(8, anyOrientation, seed);
        var island = new Island(page.Puzzle.Breeding, new SearchSettings(), 0);
        while (!island.HasConverged)
        {
            island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
        }

        Assert.All(page.LongJoins, join => Assert.True(new ChipPlaces(island.Best!.Layout, page.Sizes).Has(join)));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void No_child_loses_a_chip_or_lays_two_on_each_other_and_polishing_tells_its_gain(
        bool anyOrientation,
        ulong seed
    )
    {
        var (page, random) = (new ChoppedPage(6, anyOrientation, seed), new Rng(seed));
        var start = page.Puzzle.Breeding.Starts(default)[0];
        var crossover = page.Puzzle.Breeding.Crossovers(CrossoverKinds.Fragment)[0];
        Individual Started() => page.Costed(start.Build(random));
        for (var trial = 0; trial < 30; trial++)
        {
            var child = crossover.Cross(Started(), Started(), random);
            var before = page.Puzzle.Breeding.CostOf(child);
            var change = page.Puzzle.Breeding.NewPolisher().Polish(child, null);

            Assert.True(child.IsValid(page.Sizes.Poses));
            Assert.All(Contact.AllIn(child, page.Sizes), contact => Assert.True(contact.Gap >= -page.Sizes.PlayOfEnds));
            Assert.Equal(before + change, page.Puzzle.Breeding.CostOf(child));
        }
    }

    [Fact]
    public void The_table_and_the_layout_of_a_thousand_pages_are_read_back()
    {
        const int Chips = 430_000;
        var sizes = new ChipSizes(
            new PoseSet(Chips, true),
            [.. Enumerable.Repeat(8, Chips)],
            new WholeChip(4, 8),
            step: 1
        );
        short[][] edges = [.. Enumerable.Repeat<short[]>([], 4 * sizes.Poses.Count)];
        Join[] joins = [new(0, Side.Right, sizes.Poses.PoseOf(Chips - 1), 2)];
        var table = new ChipTable(sizes, new int[Chips], Channels: 16, edges, joins, MergeCost: 1);
        int[] cells = [.. Enumerable.Range(0, Chips).Select(chip => sizes.Poses.PoseOf(chip))];
        Site[] sites = [.. Enumerable.Range(0, Chips).Select(chip => new Site(chip, 0, 0))];

        var written = Flat.Written(writer => ChipTableFile.Write(writer, table, []));
        var packed = ChipPacking.Pack(ChipPacking.Checked(cells, sites, sizes.Poses)!);

        Assert.Equal(joins, ChipTableFile.Read(new BinaryReader(new MemoryStream(written))).Table.Shortlist);
        Assert.True(ChipPacking.Unpack(packed, sizes.Poses)!.Sites.SequenceEqual(sites));
    }

    [Fact]
    public void A_correction_holds_near_its_offset_in_any_spelling_on_a_node_and_in_a_focus()
    {
        const int Gain = 3 * ChipTable.Unit;
        var page = new ChoppedPage(4, anyOrientation: true, 1);
        var (plain, join) = (page.Puzzle.Costs.Table, page.LongJoins.First(join => join.Side == Side.Right));
        var sent = new ChipPuzzle(plain with { Corrections = [new(join, Gain)], InkChannels = 5 }, []);
        var received = ChipTableFile.Read(new BinaryReader(new MemoryStream(Flat.Written(sent.Write)))).Table;
        var focus = new Focus(
            plain.Poses,
            [.. new[] { join.Pose, join.Other }.Select(plain.Poses.ShredOf).Order()],
            new PageFormat(2, 1)
        );
        var narrowed = ((ChipPuzzle)new ChipPuzzle(received, []).NewDivision().Narrowed(focus)).Costs.Table;
        static int Added(ChipTable table, Join some) =>
            new ChipEvidence(table).Of(some).Gain - new ChipEvidence(table with { Corrections = [] }).Of(some).Gain;

        Assert.Equal(5, received.InkChannels);
        Assert.All(
            [join, join.Reversed, join.Turned(1, plain.Poses), join with { Offset = join.Offset + 4 }],
            spelling => Assert.Equal(Gain, Added(received, spelling))
        );
        Assert.Equal(0, Added(received, join with { Offset = join.Offset + (2 * ChipSizes.Play) }));
        Assert.Equal(
            Gain,
            Added(narrowed, join with { Pose = focus.Inner(join.Pose), Other = focus.Inner(join.Other) })
        );
    }

    [Fact]
    public void A_fragment_pays_once_for_being_longer_than_a_strip_can_be()
    {
        var page = new ChoppedPage(6, anyOrientation: true, 4);
        var table = page.Puzzle.Table with { LongestStrip = 2 * page.Sizes.Pitch };

        long AddedTo(Layout layout) =>
            new ChipPuzzle(table, []).Costs.CostOf(layout) - page.Puzzle.Costs.CostOf(layout);

        var singles = page.Truth.Sites.Select((site, cell) => site with { Fragment = cell });
        Assert.Equal(table.CostOfHeight(4 * page.Sizes.Pitch), AddedTo(page.Truth));
        Assert.True(AddedTo(page.Truth) > table.MergeCost);
        Assert.Equal(0, AddedTo(ChipArrangement.InReadingOrder([.. page.Truth.Cells], [.. singles], page.Sizes.Poses)));
    }

    [Fact]
    public void A_page_costs_the_same_upside_down()
    {
        var page = new ChoppedPage(5, anyOrientation: true, 4);
        var turned = ChipArrangement.InReadingOrder(
            Array.ConvertAll(page.Truth.Cells, pose => pose ^ 1),
            Array.ConvertAll(page.Truth.Sites, site => site with { Column = -site.Column, Y = -site.Y }),
            page.Sizes.Poses
        );

        Assert.True(page.Puzzle.Breeding.CostOf(page.Truth) < 0);
        Assert.Equal(page.Puzzle.Breeding.CostOf(page.Truth), page.Puzzle.Breeding.CostOf(turned));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_node_that_receives_the_table_and_a_layout_gets_the_same_cost(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(5, anyOrientation, seed);
        var pinned = page.Puzzle.With([new Pin(page.Joins[0], keep: false)]);
        var received = Received(Flat.Written(pinned.Write), page);

        Assert.Equal(
            pinned.Breeding.CostOf(page.Truth),
            received.Breeding.CostOf(received.Unpack(pinned.Pack(page.Truth))!)
        );
        Assert.True(pinned.Breeding.CostOf(page.Truth) > page.Puzzle.Breeding.CostOf(page.Truth));
    }

    [Fact]
    public void A_table_that_is_cut_short_is_refused()
    {
        var page = new ChoppedPage(3, anyOrientation: false, 1);
        var bytes = Flat.Written(page.Puzzle.Write);
        for (var length = 4; length < bytes.Length; length += 97)
        {
            var error = Record.Exception(() => Received(bytes[..length], page));
            Assert.True(error is InvalidDataException or EndOfStreamException, $"{length} bytes gave {error}");
        }
    }

    [Theory]
    [MemberData(nameof(ArchiveTests.Tries), MemberType = typeof(ArchiveTests))]
    public async Task The_archive_turns_every_duplicate_into_a_layout_that_it_has_not_seen(ArchiveKind kind)
    {
        var page = new ChoppedPage(3, anyOrientation: true, 5);
        var archive = new TestArchive(
            page.Puzzle.Breeding.Keys,
            new ArchiveSettings
            {
                Kind = kind,
                Partitions = 3,
                PrefixDepth = 2,
            }
        );
        var seen = new HashSet<string>();
        for (var offer = 0; offer < 100; offer++)
        {
            var (layout, screening) = await archive.OfferAsync(page.Truth.Copy());

            Assert.Equal(offer == 0 ? 0 : 1, screening.Duplicates);
            Assert.True(layout.IsValid(page.Sizes.Poses));
            Assert.True(seen.Add(string.Join(',', layout.Cells) + string.Join(',', layout.Sites)));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_forbidden_true_join_is_parted_and_a_kept_false_one_is_made(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(6, anyOrientation, seed);
        var forbidden = page.LongJoins[3];
        var kept = new Join(page.Truth.Cells[^2], Side.Right, page.Truth.Cells[1], 20);

        var layout = page.Puzzle.Honour(page.Truth, [new Pin(forbidden, keep: false), new Pin(kept, keep: true)]);

        var places = new ChipPlaces(layout!, page.Sizes);
        Assert.Equal((false, true), (places.Has(forbidden), places.Has(kept)));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pin_moves_only_the_chips_in_its_way_and_the_rest_stays_sure(bool anyOrientation, ulong seed)
    {
        var page = new ChoppedPage(10, anyOrientation, seed);
        var join = page.LongJoins[page.LongJoins.Length / 2];
        int LargestUnder(Pin pin)
        {
            var shown = page.Puzzle.With([pin]).Judge.WithoutGuesses(page.Puzzle.Honour(page.Truth, [pin])!);
            return shown.Sites.CountBy(site => site.Fragment).Max(fragment => fragment.Value);
        }

        // A stranger takes the place of the neighbour, and may be long enough to push out a second one.
        var stranger = new Pin(join with { Other = page.Truth.Cells[1] }, keep: true);
        Assert.Equal(page.Truth.Cells.Length - 1, LargestUnder(new Pin(join, keep: false)));
        Assert.InRange(LargestUnder(stranger), page.Truth.Cells.Length - 2, page.Truth.Cells.Length);
    }

    [Fact]
    public void Two_chips_kept_on_one_stretch_of_an_edge_are_named_as_a_conflict()
    {
        var page = new ChoppedPage(4, anyOrientation: false, 1);
        Pin Keep(int chip, int other) => new(new Join(chip, Side.Right, other), keep: true);

        var conflict = PinnedChips.ConflictIn([Keep(1, 6), Keep(12, 13), Keep(1, 7)], page.Sizes);

        Assert.Equal(Conflict.Overlap, conflict!.Kind);
        Assert.Equal([0, 2], conflict.Culprits);
    }

    [Fact]
    public void Two_halves_that_do_not_belong_together_are_not_sure_and_are_shown_apart()
    {
        var page = new ChoppedPage(8, anyOrientation: false, 6);
        var swapped = ChipArrangement.InReadingOrder(
            [.. page.Truth.Cells],
            Array.ConvertAll(page.Truth.Sites, site => site with { Column = (site.Column + 4) % 8 }),
            page.Sizes.Poses
        );
        var truth = new ChipPlaces(page.Truth, page.Sizes);
        var confidences = page
            .Puzzle.Judge.JoinsOf(swapped)
            .ToLookup(found => truth.Has(found.Join), found => found.Confidence);

        Assert.All(confidences[false], confidence => Assert.True(confidence < 0.95));
        Assert.True(2 * confidences[true].Count(confidence => confidence > 0.95) > confidences[true].Count());
        Assert.Equal(2, page.Puzzle.Judge.WithoutGuesses(swapped).Sites.DistinctBy(site => site.Fragment).Count());
        Assert.Single(page.Puzzle.Judge.WithoutGuesses(page.Truth).Sites.DistinctBy(site => site.Fragment));
    }

    [Fact]
    public void The_vector_product_of_two_edges_equals_the_scalar_one()
    {
        var random = new Rng(1);
        short[] Edge(int length) => [.. Enumerable.Range(0, length).Select(_ => (short)(random.Next(4000) - 2000))];
        for (var length = 0; length < 70; length++)
        {
            var (one, other) = (Edge(length), Edge(length));
            Assert.Equal(one.Zip(other, (left, right) => left * right).Sum(), EdgeProduct.Of(one, other));
        }
    }

    private static IPuzzle Received(byte[] bytes, ChoppedPage page) =>
        PuzzleFile.Read(new BinaryReader(new MemoryStream(bytes)), page.Truth.Format);
}
