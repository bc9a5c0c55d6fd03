using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Mutations;
using IslandGA.Core.Grids.Crossovers;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

public class PaperTests
{
    [Fact]
    public void Every_mutation_keeps_a_layout_valid() =>
        OperatorTests.ForManyPuzzles(
            (puzzle, random) =>
            {
                var layout = OperatorTests.AnyLayout(puzzle, random);
                foreach (var mutation in (Mutation[])[new(HorizontalFlop: 1), new(VerticalFlop: 1), new(SwapTwo: 1)])
                {
                    mutation.Apply(layout, random);
                    Assert.True(layout.IsValid(puzzle.Poses));
                }
            }
        );

    [Theory]
    [InlineData(1, 0, new[] { 2, 3, 0, 1 })]
    [InlineData(0, 1, new[] { 1, 0, 3, 2 })]
    public void A_flop_exchanges_the_parts_on_the_two_sides_of_its_line(
        double horizontal,
        double vertical,
        int[] expected
    )
    {
        var layout = new Layout(new PageFormat(2, 2), [0, 1, 2, 3]);
        new Mutation(horizontal, vertical).Apply(layout, new Rng(1));

        Assert.Equal(expected, layout.Cells);
    }

    [Theory]
    [InlineData(Axis.Down, new[] { 1, 0, 2, 3 }, new[] { 0, 1, 3, 2 })]
    [InlineData(Axis.Across, new[] { 2, 1, 0, 3 }, new[] { 0, 3, 2, 1 })]
    public void Block_crossover_keeps_the_child_with_both_right_blocks(Axis axis, int[] mother, int[] father)
    {
        var (format, random) = (new PageFormat(2, 2), new Rng(1));
        var puzzle = Puzzles.Around(new Layout(format, [0, 1, 2, 3]), new PoseSet(4), random);
        var child = new BlockCrossover(puzzle, axis).Cross(
            new(new Layout(format, mother), puzzle),
            new(new Layout(format, father), puzzle),
            random
        );

        Assert.Equal([0, 1, 2, 3], child.Cells);
    }

    [Fact]
    public void A_generation_keeps_the_best_tenth_and_breeds_the_rest()
    {
        var island = IIsland.For(
            Puzzles.Noise(new PageFormat(5, 5), new PoseSet(22), new Rng(1)),
            SearchSettings.Paper,
            0
        );
        island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
        var founders = island.Elite(int.MaxValue).ToArray();
        island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);

        Assert.Equal((300, 300 + 270), (founders.Length, island.Children));
        Assert.Equal(founders[..30], founders.Intersect(island.Elite(int.MaxValue)));
    }

    [Fact]
    public async Task Bounding_agrees_with_brute_force_and_visits_far_fewer_layouts()
    {
        var (visited, all) = (0, 0);
        for (var seed = 0UL; seed < 30; seed++)
        {
            var random = new Rng(seed);
            var format = seed % 3 == 0 ? new PageFormat(3, 1, 2) : new PageFormat(2 + random.Next(2), 2);
            var puzzle = Puzzles.Noise(
                format,
                new PoseSet(format.Cells - random.Next(3), AnyOrientation: seed % 5 == 0),
                random
            );
            var settings = new ArchiveSettings
            {
                Kind = (ArchiveKind)(seed % 3),
                Partitions = 1 + random.Next(3),
                PrefixDepth = 1 + random.Next(3),
            };
            var archive = new TestArchive(new KeySpace(format, puzzle.Poses), settings, bound: new LowerBound(puzzle));
            var start = Puzzles.Shuffled(format, puzzle.Poses, random);
            var best = long.MaxValue;
            var screening = default(Screening);
            for (; !screening.Exhausted; visited++)
            {
                (var layout, screening) = await archive.OfferAsync(start, best);
                best = Math.Min(best, puzzle.Table.CostOf(layout));
            }

            var costs = Puzzles.AllLayouts(format, puzzle.Poses).Select(puzzle.Table.CostOf).ToArray();
            Assert.Equal(costs.Min(), best);
            all += costs.Length;
        }

        Assert.InRange(visited, 30, all / 3);
    }

    [Fact]
    public void The_bound_never_rules_out_a_layout_below_the_cost_and_always_rules_out_the_others() =>
        OperatorTests.ForManyPuzzles(
            (puzzle, random) =>
            {
                var space = new KeySpace(puzzle.Format, puzzle.Poses);
                var layout = OperatorTests.AnyLayout(puzzle, random);
                var bound = new LowerBound(puzzle);

                Assert.Null(bound.HopelessLength(space, space.Encode(layout), puzzle.Table.CostOf(layout) + 1));
                Assert.NotNull(bound.HopelessLength(space, space.Encode(layout), puzzle.Table.CostOf(layout)));
            }
        );
}
