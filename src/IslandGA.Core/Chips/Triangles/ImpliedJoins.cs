using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>
/// The joins that would make a triangle of two likely ones. Most have too little evidence to be listed.
/// </summary>
/// <param name="joins">The likeliest first.</param>
/// <param name="chances">One for each.</param>
internal sealed class ImpliedJoins(Join[] joins, float[] chances, ChipSizes sizes)
{
    /// <summary>The least chance that both of two joins are true.</summary>
    private const float LeastChance = 3e-4f;

    /// <summary>Two chips beside a third seldom meet end to end, so far more such pairs are worth a look.</summary>
    private const float LeastChanceOfEnds = LeastChance / 20;

    private readonly Closure _closure = new(sizes);
    private readonly Berths _berths = new(joins, sizes.Poses);

    /// <summary>Those at one pose, read to the right or downwards. Some may be there already, or twice.</summary>
    public List<Join> Around(int pose)
    {
        var implied = new List<Join>();
        foreach (var flank in Flank.Both)
        {
            Join? Beside(int chip, Join outwards, int drop) =>
                outwards with { Pose = chip, Offset = outwards.Offset - drop } is var join && sizes.OverlapOf(join) > 0
                    ? join.Forward
                    : null;
            Join? BesideLower(Join ends, Join side) => Beside(ends.Other, flank.Outwards(side), sizes.DropOf(ends));
            Join? BesideUpper(Join ends, Join side) => Beside(ends.Pose, flank.Outwards(side), -sizes.DropOf(ends));
            Join? EndToEnd(Join high, Join low) => Between(flank.Outwards(high), flank.Outwards(low));

            AddPairs(_berths.At(pose, Berth.Foot), _berths.At(pose, flank.Low), LeastChance, BesideLower, implied);
            AddPairs(_berths.At(pose, Berth.Head), _berths.At(pose, flank.High), LeastChance, BesideUpper, implied);
            AddPairs(_berths.At(pose, flank.High), _berths.At(pose, flank.Low), LeastChanceOfEnds, EndToEnd, implied);
        }

        return implied;
    }

    private Join? Between(Join high, Join low) =>
        _closure.Allows(low.Offset - high.Offset - sizes.Reach(high.Other, low.Other))
            ? new Join(high.Other, Side.Bottom, low.Other)
            : null;

    private void AddPairs(
        ReadOnlySpan<int> ones,
        ReadOnlySpan<int> others,
        float leastChance,
        Func<Join, Join, Join?> thirdOf,
        List<Join> implied
    )
    {
        foreach (var one in ones)
        {
            for (var rank = 0; rank < others.Length && chances[one] * chances[others[rank]] >= leastChance; rank++)
            {
                if (thirdOf(joins[one], joins[others[rank]]) is { } third && !IsOfOneChip(third))
                {
                    implied.Add(third);
                }
            }
        }
    }

    private bool IsOfOneChip(Join join) => sizes.Poses.ShredOf(join.Pose) == sizes.Poses.ShredOf(join.Other);
}
