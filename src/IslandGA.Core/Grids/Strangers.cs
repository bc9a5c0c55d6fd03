using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids;

/// <summary>
/// Odds compare a join only with the other shreds and with blank paper, so the best of a few strangers looks sure. This
/// asks whether any of the shreds belong together at all.
/// </summary>
internal static class Strangers
{
    /// <summary>In nats: what the cost grants every join, and what the luckiest of few strangers scores.</summary>
    private const double Luck = 5;

    /// <summary>The log odds that a nat is worth.</summary>
    private const double Caution = 0.55;

    /// <summary>The chance that some joins are better than strangers would be. On any true page it is one.</summary>
    /// <param name="table">Its costs must be minus the log-likelihood ratios, as the learned ones are.</param>
    public static double ChanceOfKin(IReadOnlyList<Join> joins, CostTable table)
    {
        var luck = Luck + Math.Log(table.Poses.Count);
        double ExcessOf(Join join) => Math.Max(0, (-table.Join(join.Pose, join.Side, join.Other) / table.Unit) - luck);

        // Luck adds up too, as the root of the tries.
        var excess = joins.Sum(ExcessOf) / Math.Sqrt(Math.Max(joins.Count, 1));
        return Statistics.ChanceOf(Caution * excess);
    }
}
