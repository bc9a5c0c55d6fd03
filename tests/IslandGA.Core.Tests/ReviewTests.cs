using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Review;

namespace IslandGA.Core.Tests;

public class ReviewTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void Answers_alone_finish_a_grid_whose_costs_say_nothing(bool anyOrientation, bool twoSided)
    {
        var (format, poses, random) = (new PageFormat(3, 2), new PoseSet(6, anyOrientation, twoSided), new Rng(1));
        var truth = new Neighbours(Puzzles.Shuffled(format, poses, random), poses);

        var verdicts = Review(new GridPuzzle(Puzzles.Noise(format, poses, random)), join =>
            truth[join.Pose, join.Side] == join.Other
        );

        Assert.Equal(poses.Shreds - 1, verdicts.JoinsWith(Ruling.Keep).Count());
    }

    [Fact]
    public void Answers_alone_finish_a_page_of_chips_with_one_kept_join_for_each_but_the_first()
    {
        var page = new ChoppedPage(4, anyOrientation: true, 2);

        var verdicts = Review(page.Puzzle, new ChipPlaces(page.Truth, page.Sizes).Has);

        Assert.Equal(page.Sizes.Poses.Shreds - 1, verdicts.JoinsWith(Ruling.Keep).Count());
    }

    [Fact]
    public void A_kept_join_rules_out_its_rivals_and_a_skipped_one_is_not_asked_again()
    {
        var puzzle = Puzzles.Noise(new PageFormat(4, 4), new PoseSet(16), new Rng(3));
        var asked = QuestionsUnder(Verdicts.None, new GridPuzzle(puzzle)).Select(question => question.Join).ToArray();
        var kept = asked[0];
        var skipped = asked.First(join => join.Pose != asked[0].Pose && join.Other != asked[0].Other);
        bool IsRival(Join join) => join.Side == kept.Side && (join.Pose == kept.Pose || join.Other == kept.Other);

        var later = QuestionsUnder(
            new([new(kept, Ruling.Keep), new(skipped.Reversed, Ruling.Skip)]),
            new GridPuzzle(puzzle)
        );

        Assert.Contains(asked[1..], IsRival);
        Assert.DoesNotContain(later.SelectMany(question => question.Joins), join => IsRival(join) || join == skipped);
    }

    [Fact]
    public void Kept_joins_hold_although_their_errors_add_up_round_a_loop()
    {
        var page = new ChoppedPage(4, anyOrientation: false, 1);
        var off = page.Sizes.Tolerance / 3;
        var sides = page.LongJoins.Where(join => join.Side == Side.Right);
        Pin[] pins =
        [
            .. sides.Select(
                (join, index) => new Pin(join with { Offset = join.Offset + (index % 2 * 2 * off) - off }, true)
            ),
        ];

        Assert.Null(PinnedChips.ConflictIn(pins, page.Sizes));
        Assert.NotNull(page.Puzzle.Honour(null, pins));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Kept_joins_hold_although_their_errors_push_two_chips_of_a_strip_into_each_other(ulong seed)
    {
        var page = new ChoppedPage(8, anyOrientation: true, seed);
        var sides = page.LongJoins.Where(join => join.Side == Side.Right);
        var (upper, lower) = sides
            .GroupBy(join => join.Pose)
            .Select(edge => (edge.First(), edge.Last()))
            .First(two => two.Item1 != two.Item2);
        var off = 3 * page.Sizes.Tolerance / 4;
        Pin[] pins =
        [
            new(upper with { Offset = upper.Offset + off }, true),
            new(lower with { Offset = lower.Offset - off }, true),
        ];
        var blind = new ChipPuzzle(page.Puzzle.Costs.Table with { Shortlist = [] }, pins: []);

        Assert.True(2 * off > page.Sizes.PlayOfEnds);
        Assert.Null(PinnedChips.ConflictIn(pins, page.Sizes));
        Assert.NotNull(blind.Honour(null, pins));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.9, false)]
    public void A_forbidden_join_that_kept_ones_imply_is_a_conflict_unless_its_offset_is_off(
        double tolerances,
        bool isConflict
    )
    {
        var page = new ChoppedPage(3, anyOrientation: false, 1);
        var implied = page.LongJoins.First(join => join.Side == Side.Right);
        var forbidden = implied with { Offset = implied.Offset + (int)(tolerances * page.Sizes.Tolerance) };
        Pin[] pins =
        [
            .. page.LongJoins.Except([implied]).Select(join => new Pin(join, keep: true)),
            new(forbidden, keep: false),
        ];

        Assert.Equal(isConflict, PinnedChips.ConflictIn(pins, page.Sizes) is { Kind: Conflict.KeptAndForbidden });
        Assert.True(isConflict || page.Puzzle.Honour(page.Truth, pins) is not null);
    }

    private static Question[] QuestionsUnder(Verdicts verdicts, IPuzzle puzzle) =>
        new Questionnaire(puzzle.With(verdicts.Pins).Judge, verdicts, found: []).AboutAll();

    /// <summary>Answers the first question until there is none. Nothing may be asked twice.</summary>
    private static Verdicts Review(IPuzzle puzzle, Func<Join, bool> isTrue)
    {
        var verdicts = Verdicts.None;
        while (QuestionsUnder(verdicts, puzzle) is [{ Join: var join }, ..])
        {
            Assert.DoesNotContain(verdicts.All, verdict => puzzle.Judge.AreSame(verdict.Join, join));
            verdicts = new([.. verdicts.All, new(join, isTrue(join) ? Ruling.Keep : Ruling.Forbid)]);
        }

        return verdicts;
    }
}
