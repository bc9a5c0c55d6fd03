using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>Weaves the chips of a page or two from single ones, in as many rounds of a mesh as pay.</summary>
internal static class Weaver
{
    /// <summary>So many times the usual number of each edge's joins make the first mesh.</summary>
    public const int Depth = 6;

    /// <summary>
    /// In nats beyond the price of a merge. If most edges have a join that gains more, merging finds the page.
    /// </summary>
    private const float Clear = 6;

    /// <summary>The rounds end when so many in a row have given no cheaper layout.</summary>
    private const int Patience = 2;
    private const int MostRounds = 12;

    /// <summary>Whether the joins are too weak for merging alone.</summary>
    public static bool IsNeededFor(ChipEvidence evidence)
    {
        var table = evidence.Table;
        var bestOfEdges = table
            .Shortlist.Where(join => join.Side == Side.Right)
            .DistinctBy(join => table.Poses.EdgeOf(join.Pose, join.Side));
        var gains = bestOfEdges.Select(join => evidence.Of(join).Gain).ToArray();
        return gains.Length > 0 && gains.Median() < table.MergeCost + (Clear * ChipTable.Unit);
    }

    /// <summary>The cheapest of all rounds. Later ones find more joins, but in the end they force false ones.</summary>
    /// <param name="deep">A shortlist of that <see cref="Depth"/>.</param>
    /// <param name="goesOn">Asked before each further round.</param>
    public static Weave BestOf(Join[] deep, ChipEvidence evidence, Func<bool> goesOn)
    {
        var costs = new ChipCosts(evidence, new ChipPins([], evidence.Table.Sizes));
        var nothing = ChipArrangement.LayoutOf([], []);
        var mesh = Mesh.Of(deep, sure: [], evidence, rivals: evidence.Table.DescribedPoses().Length);
        var (best, bestRound) = (Weave.Of(mesh, nothing, costs), 0);
        for (var round = 1; round < MostRounds && round <= bestRound + Patience && goesOn(); round++)
        {
            mesh = mesh.NextRound();
            if (Weave.Of(mesh, nothing, costs) is var weave && weave.Cost < best.Cost)
            {
                (best, bestRound) = (weave, round);
            }
        }

        return best;
    }
}
