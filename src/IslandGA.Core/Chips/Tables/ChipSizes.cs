using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Tables;

/// <summary>How large the chips are, in steps: the unit of all heights and offsets.</summary>
/// <param name="Lengths">Of each chip, from the middle of the cut above it to the middle of the cut below.</param>
/// <param name="Shredders">The whole chip of each, the commonest first.</param>
/// <param name="Makers">For each chip, the number of its shredder.</param>
/// <param name="Step">In pixels. The search has no use for it, but a stored layout has.</param>
internal sealed record ChipSizes(PoseSet Poses, int[] Lengths, WholeChip[] Shredders, int[] Makers, float Step)
{
    /// <summary>The steps from one row of an edge's description to the next.</summary>
    public const int StepsOfRow = 4;

    /// <summary>
    /// Paper stretches and bends, so a join holds even if its chips lie this far from their best offset.
    /// </summary>
    public const int Play = 4 * StepsOfRow;

    /// <summary>In one bag.</summary>
    public const int MostShredders = 6;

    /// <summary>The chips of one shredder.</summary>
    public ChipSizes(PoseSet poses, int[] lengths, WholeChip whole, float step)
        : this(poses, lengths, [whole], new int[lengths.Length], step) { }

    /// <summary>The longest of any shredder.</summary>
    public int Pitch { get; } = Shredders.Max(whole => whole.Pitch);

    /// <summary>That of the commonest shredder.</summary>
    public int Width { get; } = Shredders[0].Width;

    /// <summary>In steps, as a standard deviation. A real tooth tears the paper a little early or late.</summary>
    public double SpreadOfLengths { get; } = SpreadOfWhole(Lengths, Makers, Shredders);

    /// <summary>Two ends meet if the gap between them, or their overlap, is no more than this.</summary>
    public int PlayOfEnds => Math.Max(Play, Math.Min((int)(2 * SpreadOfLengths), Width / 2));

    /// <summary>Offsets that differ by no more than this are those of one and the same join.</summary>
    public int Tolerance => Math.Max(Width / 3, Play);

    /// <summary>
    /// A kept join holds this far from its pin. An eye places it roughly, and the errors add up round a loop.
    /// </summary>
    public int ToleranceOfKept => 2 * Tolerance;

    public bool MeetEndToEnd(int gap) => Math.Abs(gap) <= PlayOfEnds;

    public int LengthOf(int pose) => Lengths[Poses.ShredOf(pose)];

    public int MakerOf(int pose) => Makers[Poses.ShredOf(pose)];

    public WholeChip WholeOf(int pose) => Shredders[MakerOf(pose)];

    /// <summary>A strip starts and ends in a short chip.</summary>
    public bool IsShort(int pose) => LengthOf(pose) < WholeOf(pose).Pitch - (2 * PlayOfEnds);

    /// <summary>
    /// Chips of two shredders never join. But where their blades are equally far apart, a short chip may be of either.
    /// </summary>
    public bool MayJoin(int pose, int other) => WholeOf(pose).Width == WholeOf(other).Width;

    /// <summary>The distance between the centres of two chips that meet end to end.</summary>
    public int Reach(int pose, int other) => (LengthOf(pose) + LengthOf(other)) / 2;

    /// <summary>How far down from the first chip's centre the second one's lies.</summary>
    public int DropOf(Join join) =>
        join.Side.Axis == Axis.Across ? join.Offset : join.Side.StepY * Reach(join.Pose, join.Other);

    /// <summary>Whether the two are one join, read from either chip and either way up.</summary>
    public bool AreSame(Join one, Join other, int? tolerance = null)
    {
        other = other.SeenFrom(one.Pose, Poses);
        return other with { Offset = one.Offset } == one
            && Math.Abs(other.Offset - one.Offset) <= (tolerance ?? Tolerance);
    }

    /// <summary>The length of edge that two chips side by side have in common.</summary>
    public int OverlapOf(Join join) =>
        Math.Min(
            Reach(join.Pose, join.Other) - Math.Abs(join.Offset),
            Math.Min(LengthOf(join.Pose), LengthOf(join.Other))
        );

    private static double SpreadOfWhole(int[] lengths, int[] makers, WholeChip[] shredders)
    {
        var excesses =
            from chip in lengths.Zip(makers, (length, maker) => (Length: length, shredders[maker].Pitch))
            where Math.Abs(chip.Length - chip.Pitch) <= chip.Pitch / 8
            select (double)chip.Length - chip.Pitch;
        return Statistics.SpreadOf([.. excesses]);
    }
}
