using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

public class IslandTests
{
    [Theory]
    [InlineData(8, 7, 1, 56, false, false)]
    [InlineData(12, 1, 1, 12, false, false)]
    [InlineData(5, 4, 3, 60, false, false)]
    [InlineData(6, 6, 1, 36, true, true)]
    public void An_island_finds_the_hidden_layout_and_then_converges(
        int columns,
        int rows,
        int pages,
        int shreds,
        bool anyOrientation,
        bool twoSided
    )
    {
        var (poses, random) = (new PoseSet(shreds, anyOrientation, twoSided), new Rng(7));
        var truth = Puzzles.Shuffled(new PageFormat(columns, rows, pages), poses, random);
        var island = IIsland.For(Puzzles.Around(truth, poses, random), new SearchSettings(), 0);
        while (!island.HasConverged)
        {
            island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
        }

        Assert.Equal(0, island.Best!.Neighbours.DistanceTo(new Neighbours(truth, poses)));
    }

    [Fact]
    public void A_layout_costs_its_joins_and_its_border_with_blank_paper()
    {
        var (across, down) = (new JoinCosts(2), new JoinCosts(2));
        (across[-1, 0], across[0, 1], across[1, -1], across[1, 0]) = (1, 20, 300, 9999);
        (down[-1, 0], down[1, -1]) = (4000, 50000);

        Assert.Equal(
            54321,
            new CostTable(new PoseSet(2), across, down, 1).CostOf(new Layout(new PageFormat(2, 1), [0, 1]))
        );
    }

    [Fact]
    public void Centring_a_page_or_sending_the_table_as_bytes_changes_no_cost() =>
        OperatorTests.ForManyPuzzles(
            (puzzle, random) =>
            {
                var layout = OperatorTests.AnyLayout(puzzle, random);
                Assert.Equal(
                    puzzle.Table.CostOf(layout),
                    CostTable.FromBytes(puzzle.Table.ToBytes()).CostOf(layout.Centred())
                );
            }
        );

    [Fact]
    public void Confidence_is_high_in_the_true_layout_and_low_in_a_shuffled_one()
    {
        var (format, poses, random) = (new PageFormat(6, 6), new PoseSet(36), new Rng(3));
        var truth = Puzzles.Shuffled(format, poses, random);
        var odds = Puzzles.Around(truth, poses, random).Odds;
        double Mean(Layout layout) => Enumerable.Range(0, 36).Average(new Confidence(odds, layout, poses).OfShredAt);

        Assert.InRange(Mean(truth), 0.9, 1);
        Assert.InRange(Mean(Puzzles.Shuffled(format, poses, random)), 0, 0.2);
    }

    [Theory]
    [InlineData(Topology.Ring, 8, 9, new[] { 0 })]
    [InlineData(Topology.Ring, 0, 1, new int[0])]
    [InlineData(Topology.Torus, 4, 9, new[] { 1, 3, 5, 7 })]
    [InlineData(Topology.Full, 1, 4, new[] { 0, 2, 3 })]
    [InlineData(Topology.None, 1, 4, new int[0])]
    public void A_topology_names_an_islands_neighbours(Topology topology, int place, int count, int[] expected) =>
        Assert.Equal(expected, topology.TargetsOf(place, count).Order());
}
