using IslandGA.Core;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Measures how far the two sides of this shredder's tears agree, which no single edge shows. Some channels of a long
/// edge's description count as much as that kinship. It is measured on the clearest joins that are found without them,
/// so that they cannot vouch for themselves.
/// </summary>
internal static class OutlineGauge
{
    /// <summary>So many chips are tried against all others.</summary>
    private const int Sampled = 160;

    /// <summary>The share of those whose best join is taken for true.</summary>
    private const double Clearest = 0.3;

    /// <summary>An edge has two neighbours or so. The best is compared with the join of this rank.</summary>
    private const int RankOfRival = 4;

    /// <param name="poses">Those among which it is measured.</param>
    public static float[] KinshipsIn(DescribedChips chips, int[] poses, CancellationToken interrupt)
    {
        var table = chips.Table;
        var (sample, all) = (poses.Evenly(Sampled).ToHashSet(), poses.ToHashSet());
        short[] ByInk(int pose)
        {
            short[] edge = [.. table.EdgeOf(pose, Side.Right)];
            chips.Weigh(edge, EdgeShape.OfSides.WeightsFor([0, 0]));
            return edge;
        }

        var tried = table.WithEdges(
            (pose, side) =>
                side switch
                {
                    Side.Right when sample.Contains(pose) => ByInk(pose),
                    Side.Left when all.Contains(pose) => table.EdgeOf(pose, side),
                    _ => [],
                }
        );
        var clearest = new Shortlister(tried)
            .Scored(new OwnCores(), interrupt)
            .GroupBy(scored => scored.Join.Pose)
            .OrderByDescending(joins => joins.First().Score - joins.ElementAtOrDefault(RankOfRival - 1).Score)
            .Take((int)Math.Ceiling(Clearest * sample.Count))
            .Select(joins => joins.First().Join);
        Facing FacingOf(Join join) =>
            new(
                chips.EdgeOf(join.Pose, Side.Right).Rim,
                chips.EdgeOf(join.Other, Side.Left).Rim,
                (float)join.Offset * SideView.PixelsOfRow / ChipSizes.StepsOfRow
            );
        return Kinship.Of([.. clearest.Select(FacingOf)]);
    }
}
