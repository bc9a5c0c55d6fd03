using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips;

/// <summary>For each edge of each chip, the joins that are worth trying there, the best first.</summary>
internal sealed class Proposals
{
    private readonly PoseSet _poses;
    private readonly List<Join>[] _ofEdges;

    public Proposals(IEnumerable<Join> joins, PoseSet poses)
    {
        _poses = poses;
        _ofEdges = [.. Enumerable.Range(0, poses.Shreds * 4).Select(_ => new List<Join>())];
        foreach (var join in joins)
        {
            Add(join);
            Add(join.Reversed);
        }
    }

    /// <summary>Each starts from the chip as it lies when it is not turned.</summary>
    public List<Join> At(int chip, Side side) => _ofEdges[(chip * 4) + (int)side];

    private void Add(Join join)
    {
        join = join.Turned(_poses.TurnOf(join.Pose), _poses);
        At(_poses.ShredOf(join.Pose), join.Side).Add(join);
    }
}
