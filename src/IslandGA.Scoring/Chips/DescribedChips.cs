using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>A cost table, and the few pixels that the referee needs beside it. Those stay with the driver.</summary>
/// <param name="Rims">In the order of the table's edges. Null where those are empty.</param>
internal sealed record DescribedChips(ChipTable Table, EdgeImage?[] Rims)
{
    /// <summary>The referee sees so many of each edge's best joins.</summary>
    private const int SeenOfEdge = 8;

    /// <summary>The joins that are among the best of either of their edges.</summary>
    public IEnumerable<Join> Contenders(Axis axis)
    {
        var better = new int[Table.Poses.Shreds * 4];
        int RankAt(int pose, Side side) => better[Table.Poses.EdgeOf(pose, side)]++;
        return Table.Shortlist.Where(join =>
            join.Side.Axis == axis
            && Math.Min(RankAt(join.Pose, join.Side), RankAt(join.Other, join.Side.Opposite)) < SeenOfEdge
        );
    }

    public DescribedEdge EdgeOf(int pose, Side side)
    {
        var shape = EdgeShape.Of(side.Axis);
        var channels = side.Axis == Axis.Across ? Table.Channels : shape.Described;
        return new DescribedEdge(shape, Table.EdgeOf(pose, side), channels, Rims[ChipTable.EdgeIndex(pose, side)]!);
    }

    /// <param name="join">Read to the right or downwards.</param>
    public Meeting MeetingOf(Join join, ChipEvidence evidence) =>
        new(
            EdgeOf(join.Pose, join.Side),
            EdgeOf(join.Other, join.Side.Opposite),
            (int)Math.Round((double)join.Offset / ChipSizes.StepsOfRow)
        )
        {
            Nats = (float)evidence.Of(join).Gain / ChipTable.Unit,
        };
}
