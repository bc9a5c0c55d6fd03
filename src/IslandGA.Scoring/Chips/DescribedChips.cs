using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>A cost table, and the few pixels that the referee needs beside it. Those stay with the driver.</summary>
/// <param name="ViewsOf">Those of a pose.</param>
internal sealed record DescribedChips(ChipTable Table, Func<int, ChipViews> ViewsOf)
{
    /// <summary>The referee sees so many of each edge's best joins.</summary>
    private const int SeenOfEdge = 8;

    /// <summary>By pose. Only those that are asked for are made.</summary>
    private readonly ConcurrentDictionary<int, (EdgeImage Right, EdgeImage Left)> _rims = new();

    /// <summary>The table with each side of a chip by itself, as the referee sees them.</summary>
    public ChipTable Faces { get; } = Table;

    /// <summary>For each cue of the outline, how far the two sides of this shredder's tears agree.</summary>
    public float[] Kinships { get; private init; } = [];

    /// <summary>Weighs the channels of those cues, in the table itself. Each product has one right edge.</summary>
    public DescribedChips WeighedBy(float[] kinships)
    {
        var weights = EdgeShape.OfSides.WeightsFor(kinships);
        Table.DescribedPoses().AsParallel().ForAll(pose => Weigh(Table.EdgeOf(pose, Side.Right), weights));
        return this with { Kinships = kinships };
    }

    /// <summary>The chips that these are the sides of.</summary>
    public DescribedChips Of(ChipSizes chips) =>
        chips.Poses.TwoSided ? this with { Table = new BothSides(Faces, chips).Table } : this;

    /// <summary>A join as each side of its chips shows it, read to the right.</summary>
    public Join[] SidesOf(Join join) =>
        Table.Poses.TwoSided
            ? [join, join.Turned(Table.Poses.TurnFor(upsideDown: false, turnedOver: true), Table.Poses).Forward]
            : [join];

    /// <param name="weights">For the first channels of each row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(short[] edge, float[] weights)
    {
        for (var start = 0; start < edge.Length; start += Table.Channels)
        {
            var numbers = edge.AsSpan(start, weights.Length);
            for (var channel = 0; channel < numbers.Length; channel++)
            {
                numbers[channel] = (short)float.ConvertToIntegerNative<int>(numbers[channel] * weights[channel]);
            }
        }
    }

    /// <summary>The joins along long edges that are among the best of either of their edges.</summary>
    public Join[] Contenders()
    {
        var better = new int[Table.Poses.Shreds * 4];
        int RankAt(int pose, Side side) => better[Table.Poses.EdgeOf(pose, side)]++;
        return Array.FindAll(Table.Shortlist, join =>
            join.Side.Axis == Axis.Across
            && Math.Min(RankAt(join.Pose, join.Side), RankAt(join.Other, join.Side.Opposite)) < SeenOfEdge
        );
    }

    /// <param name="side">The right one or the left.</param>
    public DescribedEdge EdgeOf(int pose, Side side)
    {
        var (right, left) = _rims.GetOrAdd(pose, seen => RimsOf(ViewsOf(seen)));
        return new DescribedEdge(Faces.EdgeOf(pose, side), Faces.Channels, side == Side.Right ? right : left);
    }

    /// <param name="join">Read to the right.</param>
    public Meeting MeetingOf(Join join, ChipEvidence evidence) =>
        new(
            EdgeOf(join.Pose, join.Side),
            EdgeOf(join.Other, join.Side.Opposite),
            (int)Math.Round((double)join.Offset / ChipSizes.StepsOfRow)
        )
        {
            Nats = (float)evidence.Of(join).Gain / ChipTable.Unit,
        };

    private static (EdgeImage Right, EdgeImage Left) RimsOf(ChipViews views) =>
        (Rim.Of(views.Right), Rim.Of(views.Left));
}
