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

    public static Hearing[] AllOf(TornPage page, ChipNetworks networks)
    {
        var described = Described(page, networks);
        var shortlist = new Shortlister(described.Table).Shortlist(
            new OwnCores { IsOneOnly = true },
            CancellationToken.None
        );
        described = described with { Table = described.Table with { Shortlist = shortlist } };
        var evidence = new ChipEvidence(described.Table);
        var rows = described.Table.Sizes.Pitch / ChipSizes.StepsOfRow;
        var prior = MathF.Log(page.Chips.Length * (rows / RowsOfJoin));
        Hearing Of(Join join)
        {
            var (first, second) = (page.Chips[join.Pose], page.Chips[join.Other]);
            var miss = ((second.Middle - first.Middle) / SideView.PixelsOfRow) - (join.Offset / ChipSizes.StepsOfRow);
            var isTrue = second.Strip == first.Strip + 1 && Math.Abs(miss) <= Play;
            return new Hearing(described.MeetingOf(join, evidence), prior, isTrue);
        }

        return Array.ConvertAll(described.Contenders(), Of);
    }

    private static DescribedChips Described(TornPage page, ChipNetworks networks)
    {
        var lengths = Array.ConvertAll(page.Chips, chip => chip.Length / SideView.PixelsOfRow * ChipSizes.StepsOfRow);
        var sizes = new ChipSizes(
            new PoseSet(lengths.Length, AnyOrientation: false),
            lengths,
            new WholeChip(Width: 1, lengths.UsualLength()),
            step: 1
        );
        var edges = page.Chips.SelectMany(chip => networks.Describe(chip.Views));
        var table = new ChipTable(sizes, new int[lengths.Length], EdgeShape.OfSides.Described, [.. edges], [], 0);
        return new DescribedChips(table, chip => page.Chips[chip].Views).WeighedBy(page.Joins.Kinships);
    }
}
