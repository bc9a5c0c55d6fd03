using IslandGA.Core;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Training.Chips;

/// <summary>A join from a page's real shortlist, and whether it is true.</summary>
/// <param name="Prior">In nats: the odds against any one such join on its page.</param>
internal sealed record Hearing(Meeting Meeting, float Prior, bool IsTrue)
{
    /// <summary>In rows. A join that is further out of line is another join.</summary>
    private const int Play = 4;

    /// <summary>The evidence for a join is spread over about so many rows of offset.</summary>
    private const float RowsOfJoin = 3;

    public static ILookup<Axis, Hearing> AllOf(TornPage page, EdgeNetwork sides, EdgeNetwork ends)
    {
        var described = Described(page, sides, ends);
        var shortlist = new Shortlister(described.Table).Shortlist(
            new OwnCores { IsOneOnly = true },
            CancellationToken.None
        );
        described = described with { Table = described.Table with { Shortlist = shortlist } };
        var evidence = new ChipEvidence(described.Table);
        var rows = described.Table.Sizes.Pitch / ChipSizes.StepsOfRow;
        Hearing Of(Join join)
        {
            var (first, second) = (page.Chips[join.Pose], page.Chips[join.Other]);
            var miss = ((second.Middle - first.Middle) / SideView.PixelsOfRow) - (join.Offset / ChipSizes.StepsOfRow);
            var (isTrue, places) =
                join.Side == Side.Right
                    ? (second.Strip == first.Strip + 1 && Math.Abs(miss) <= Play, rows / RowsOfJoin)
                    : (second.Strip == first.Strip && join.Other == join.Pose + 1, 1);
            return new Hearing(described.MeetingOf(join, evidence), MathF.Log(page.Chips.Length * places), isTrue);
        }

        return Enum.GetValues<Axis>().SelectMany(described.Contenders).ToLookup(join => join.Side.Axis, Of);
    }

    private static DescribedChips Described(TornPage page, EdgeNetwork sides, EdgeNetwork ends)
    {
        var lengths = Array.ConvertAll(page.Chips, chip => chip.Length / SideView.PixelsOfRow * ChipSizes.StepsOfRow);
        var sizes = new ChipSizes(
            new PoseSet(lengths.Length, AnyOrientation: false),
            lengths,
            lengths.UsualLength(),
            Width: 1,
            Step: 1
        );
        short[][] EdgesOf(KnownChip chip) =>
            [
                ChipCost.Whole(sides.Describe(chip.Right).Values),
                ChipCost.Whole(ends.Describe(chip.Foot).Values),
                ChipCost.Whole(EdgeNetwork.Faced(sides.Describe(chip.Left)).Values),
                ChipCost.Whole(EdgeNetwork.Faced(ends.Describe(chip.Head)).Values),
            ];
        EdgeImage[] RimsOf(KnownChip chip) =>
            [
                sides.Shape.RimOf(chip.Right),
                ends.Shape.RimOf(chip.Foot),
                sides.Shape.RimOf(chip.Left),
                ends.Shape.RimOf(chip.Head),
            ];
        var table = new ChipTable(
            sizes,
            new int[lengths.Length],
            sides.Shape.Described,
            [.. page.Chips.SelectMany(EdgesOf)],
            [],
            0
        );
        var described = new DescribedChips(table, [.. page.Chips.SelectMany(RimsOf)]);
        for (var chip = 0; chip < lengths.Length; chip++)
        {
            OutlineGauge.Weigh(described.EdgeOf(chip, Side.Right), page.Kinships);
        }

        return described;
    }
}
