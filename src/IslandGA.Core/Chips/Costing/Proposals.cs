using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Costing;

/// <summary>For each edge of each chip, the joins that are worth trying there, the best first.</summary>
internal sealed class Proposals
{
    private readonly PoseSet _poses;
    private readonly List<Join>[] _ofEdges;

    public Proposals(IEnumerable<Join> joins, PoseSet poses)
        : this(poses, [.. Enumerable.Range(0, poses.Shreds * 4).Select(_ => new List<Join>())])
    {
        foreach (var join in joins.SelectMany(FromEachChip))
        {
            _ofEdges[EdgeOf(join)].Add(join);
        }
    }

    private Proposals(PoseSet poses, List<Join>[] ofEdges) => (_poses, _ofEdges) = (poses, ofEdges);

    /// <summary>Each starts from the chip as it lies when it is not turned.</summary>
    public List<Join> At(int chip, Side side) => _ofEdges[(chip * 4) + (int)side];

    /// <summary>The same proposals, behind some joins that are to be tried first.</summary>
    public Proposals After(IEnumerable<Join> first)
    {
        List<Join>[] ofEdges = [.. _ofEdges];
        foreach (var edge in first.SelectMany(FromEachChip).GroupBy(EdgeOf))
        {
            ofEdges[edge.Key] = [.. edge, .. ofEdges[edge.Key]];
        }

        return new Proposals(_poses, ofEdges);
    }

    private int EdgeOf(Join join) => _poses.EdgeOf(join.Pose, join.Side);

    private Join[] FromEachChip(Join join) =>
        [join.Turned(_poses.TurnOf(join.Pose), _poses), join.Reversed.Turned(_poses.TurnOf(join.Other), _poses)];
}
