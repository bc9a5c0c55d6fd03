using System.Runtime.CompilerServices;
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

    /// <summary>Weighs those channels in the table itself.</summary>
    /// <param name="poses">Those among which it is measured.</param>
    public static void Apply(DescribedChips chips, int[] poses, CancellationToken interrupt)
    {
        var table = chips.Table;
        var sample = poses.Evenly(Sampled);
        var edges = table.Edges.ToArray();
        foreach (var pose in sample)
        {
            var byInk = edges[ChipTable.EdgeIndex(pose, Side.Right)] = [.. table.EdgeOf(pose, Side.Right)];
            Weigh(chips.EdgeOf(pose, Side.Right) with { Description = byInk }, [0, 0]);
        }

        var clearest = new Shortlister(table with { Edges = edges }, (sample, poses))
            .Scored(new OwnCores(), interrupt)
            .Where(scored => scored.Join.Side == Side.Right)
            .GroupBy(scored => scored.Join.Pose)
            .OrderByDescending(joins => joins.First().Score - joins.ElementAtOrDefault(RankOfRival - 1).Score)
            .Take((int)Math.Ceiling(Clearest * sample.Length))
            .Select(joins => joins.First().Join);
        Facing FacingOf(Join join) =>
            new(
                chips.EdgeOf(join.Pose, Side.Right).Rim,
                chips.EdgeOf(join.Other, Side.Left).Rim,
                (float)join.Offset * SideView.PixelsOfRow / ChipSizes.StepsOfRow
            );
        var kinships = Kinship.Of([.. clearest.Select(FacingOf)]);

        // Each product has one right edge.
        table.DescribedPoses().AsParallel().ForAll(pose => Weigh(chips.EdgeOf(pose, Side.Right), kinships));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weigh(DescribedEdge edge, float[] kinships)
    {
        var weights = edge.Shape.WeightsFor(kinships);
        for (var position = 0; position < edge.Positions; position++)
        {
            var numbers = edge.At(position);
            for (var channel = 0; channel < numbers.Length; channel++)
            {
                numbers[channel] = (short)float.ConvertToIntegerNative<int>(numbers[channel] * weights[channel]);
            }
        }
    }
}
