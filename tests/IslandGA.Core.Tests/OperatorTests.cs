using IslandGA.Core.Evolution;
using IslandGA.Core.Grids.Crossovers;
using IslandGA.Core.Grids.Polishing;
using IslandGA.Core.Grids.Starts;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

public class OperatorTests
{
    [Fact]
    public void Every_start_builds_a_valid_layout() =>
        ForManyPuzzles(
            (puzzle, random) =>
            {
                IStart[] starts = [new RowBuildingStart(puzzle), new PrimStart(puzzle), new FragmentStart(puzzle)];
                Assert.All([.. starts, .. starts], start => Assert.True(start.Build(random).IsValid(puzzle.Poses)));
            }
        );

    [Fact]
    public void Every_crossover_breeds_a_valid_layout_and_leaves_the_parents_alone() =>
        ForManyPuzzles(
            (puzzle, random) =>
            {
                var mother = new Individual(AnyLayout(puzzle, random), puzzle);
                var father = new Individual(AnyLayout(puzzle, random), puzzle);
                int[] before = [.. mother.Layout.Cells, .. father.Layout.Cells];
                ICrossover[] crossovers =
                [
                    new FragmentCrossover(puzzle),
                    new BlockCrossover(puzzle, Axis.Across),
                    new BlockCrossover(puzzle, Axis.Down),
                ];
                foreach (var crossover in crossovers)
                {
                    Assert.True(crossover.Cross(mother, father, random).IsValid(puzzle.Poses));
                    Assert.True(crossover.Cross(mother, mother, random).IsValid(puzzle.Poses));
                }

                Assert.Equal(before, mother.Layout.Cells.Concat(father.Layout.Cells));
            }
        );

    [Fact]
    public void The_delta_of_a_swap_equals_a_full_evaluation() =>
        ForManyPuzzles(
            (puzzle, random) =>
            {
                var layout = AnyLayout(puzzle, random);
                var board = new Board(puzzle);
                board.Load(layout);
                var squares = Enumerable
                    .Range(0, 4 * (puzzle.Format.Cells + board.Stride))
                    .Where(board.IsCell)
                    .ToArray();
                for (var swap = 0; swap < 20; swap++)
                {
                    var before = puzzle.Table.CostOf(layout);
                    var delta = board.SwapWithDelta(
                        squares[random.Next(squares.Length)],
                        squares[random.Next(squares.Length)],
                        random.Next(puzzle.Poses.Turns)
                    );
                    board.Save(layout);
                    Assert.Equal(puzzle.Table.CostOf(layout) - before, delta);
                }
            }
        );

    [Fact]
    public void Polishing_keeps_a_layout_valid_and_gains_what_it_claims()
    {
        var improved = 0;
        ForManyPuzzles(
            (puzzle, random) =>
            {
                var layout = AnyLayout(puzzle, random);
                var before = puzzle.Table.CostOf(layout);
                var delta = new Polisher(puzzle).Polish(layout, null);
                Assert.True(layout.IsValid(puzzle.Poses));
                Assert.Equal(before + delta, puzzle.Table.CostOf(layout));
                Assert.True(delta <= 0);
                improved += delta < 0 ? 1 : 0;
            }
        );
        Assert.True(improved > 200);
    }

    [Fact]
    public void Crossover_puts_right_fragments_that_both_parents_hold_in_the_wrong_place()
    {
        var (format, poses, random) = (new PageFormat(6, 6), new PoseSet(36), new Rng(1));
        var truth = Puzzles.Shuffled(format, poses, random);
        var puzzle = Puzzles.Around(truth, poses, random);
        Individual Rolled(int cells) =>
            new(new Layout(format, [.. truth.Cells[cells..], .. truth.Cells[..cells]]), puzzle);

        var crossover = new FragmentCrossover(puzzle);

        Assert.InRange(
            Enumerable
                .Range(0, 20)
                .Count(_ => crossover.Cross(Rolled(12), Rolled(24), random).Cells.SequenceEqual(truth.Cells)),
            5,
            20
        );
    }

    internal static void ForManyPuzzles(Action<Puzzle, Rng> property)
    {
        for (var seed = 0UL; seed < 300; seed++)
        {
            var random = new Rng(seed);
            property(Puzzles.Any(random), random);
        }
    }

    internal static Layout AnyLayout(Puzzle puzzle, Rng random) =>
        Puzzles.Shuffled(puzzle.Format, puzzle.Poses, random);
}
