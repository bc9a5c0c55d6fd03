using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Tests;

public class PinTests
{
    [Fact]
    public void A_search_from_a_pinned_layout_honours_every_pin_at_the_ordinary_cost()
    {
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Rng((ulong)seed)))
        {
            var puzzle = Puzzles.Any(random);
            var (poses, table) = (puzzle.Poses, random.Chance(0.5) ? puzzle.Table : Puzzles.CandidatesOf(puzzle.Table));
            var pins = PinsTrueOf(Puzzles.Shuffled(puzzle.Format, poses, random), poses, random);
            var island = IIsland.For(
                new Puzzle(table.With(pins), puzzle.Format),
                new SearchSettings { Population = 4 },
                0
            );

            Assert.Equal(Conflict.None, new PinnedFragments(pins, poses, puzzle.Format).Conflict);
            island.Admit(PinSetter.Honour(Puzzles.Shuffled(puzzle.Format, poses, random), pins, poses)!);
            while (island.Generations < 4)
            {
                island.Settle(island.Breed(CancellationToken.None), CancellationToken.None);
            }

            var best = island.Best!;
            Assert.True(best.Layout.IsValid(poses));
            Assert.All(pins, pin => Assert.Equal(pin.Keep, best.Neighbours[pin.Pose, pin.Side] == pin.Other));
            Assert.Equal(table.CostOf(best.Layout), best.Cost);
        }
    }

    [Fact]
    public void A_layout_that_breaks_no_pin_stays_as_it_is()
    {
        var (random, poses) = (new Rng(1), new PoseSet(50, AnyOrientation: true));
        var layout = Puzzles.Shuffled(new PageFormat(6, 5, 2), poses, random);

        Assert.Equal(layout.Cells, PinSetter.Honour(layout, PinsTrueOf(layout, poses, random), poses)!.Cells);
    }

    [Fact]
    public void Fragments_that_fit_the_page_only_one_at_a_time_are_not_laid()
    {
        var poses = new PoseSet(4);

        Assert.Null(
            PinSetter.Honour(
                Layout.InOrder(new PageFormat(2, 2), poses),
                [new(0, Side.Right, 1, true), new(2, Side.Bottom, 3, true)],
                poses
            )
        );
    }

    /// <summary>"0R1" keeps shred 1 to the right of shred 0, and "0R1!" forbids that.</summary>
    [Theory]
    [InlineData("0R1 0B5 2R1", Conflict.Overlap, new[] { 0, 2 })]
    [InlineData("0R1 1B2 7R8 0B3 3R4", Conflict.Overlap, new[] { 0, 1, 3, 4 })]
    [InlineData("0R1 1R0", Conflict.Overlap, new[] { 0, 1 })]
    [InlineData("0R1 1B6 1R2 2R3", Conflict.TooLarge, new[] { 0, 2, 3 })]
    [InlineData("1L0! 0B4 0R1", Conflict.KeptAndForbidden, new[] { 0, 2 })]
    [InlineData("0R1 1B2 0B3 3R2!", Conflict.KeptAndForbidden, new[] { 0, 1, 2, 3 })]
    public void A_conflict_names_just_the_pins_that_make_it(string pins, Conflict conflict, int[] culprits)
    {
        var parsed = Array.ConvertAll(pins.Split(' '), pin => new Pin(
            pin[0] - '0',
            (Side)"RBLT".IndexOf(pin[1]),
            pin[2] - '0',
            Keep: pin.Length == 3
        ));

        var fragments = new PinnedFragments(parsed, new PoseSet(9), new PageFormat(3, 3));

        Assert.Equal(conflict, fragments.Conflict);
        Assert.Equal(culprits, fragments.Culprits());
    }

    private static Pin[] PinsTrueOf(Layout layout, PoseSet poses, Rng random)
    {
        var neighbours = new Neighbours(layout, poses);
        return
        [
            .. from _ in Enumerable.Range(0, 6)
            let edge = (Pose: random.Next(poses.Count), Side: (Side)random.Next(4))
            let other = random.Chance(0.6) ? neighbours[edge.Pose, edge.Side] : random.Next(poses.Count)
            where other != PoseSet.Blank && poses.ShredOf(other) != poses.ShredOf(edge.Pose)
            select new Pin(edge.Pose, edge.Side, other, Keep: other == neighbours[edge.Pose, edge.Side]),
        ];
    }
}
