using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Tables;

/// <summary>
/// The cost table of chips. Two edges can meet at any offset, so it does not list their scores: it describes each edge
/// by numbers whose products add up to the evidence for a join. Those are integers, so all nodes agree.
/// </summary>
/// <param name="Leanings">
/// For each chip, the log odds that it lies as it went through the shredder when it is not turned.
/// </param>
/// <param name="Channels">
/// The numbers for each row of a long edge. A chip has an even number of rows, centred on it.
/// </param>
/// <param name="Edges">
/// For each pose and side. They are empty for a pose that its leaning rules out, and for the edge of a sheet.
/// </param>
/// <param name="Shortlist">The joins that are worth proposing, read to the right or downwards, the best first.</param>
/// <param name="MergeCost">The prior odds against any one way of putting two fragments together.</param>
internal sealed record ChipTable(
    ChipSizes Sizes,
    int[] Leanings,
    int Channels,
    short[][] Edges,
    Join[] Shortlist,
    int MergeCost
)
{
    /// <summary>The cost of one nat.</summary>
    public const int Unit = 64;

    /// <summary>What stands for 1 in an edge's description.</summary>
    public const int EdgeScale = 512;

    /// <summary>Twice as many poses are what the memory of fits can tell apart.</summary>
    public const int MostChips = 500_000;

    /// <summary>
    /// The first channels are those of the ink. Any others describe the colour of the paper.
    /// </summary>
    public int InkChannels { get; init; } = Channels;

    /// <summary>For the best joins of the shortlist.</summary>
    public Correction[] Corrections { get; init; } = [];

    /// <summary>The lengths of all chips of a sheet together. Zero unless it is a bag.</summary>
    public int StepsOfSheet { get; init; }

    /// <summary>In steps: no strip is longer. Zero if that is not known.</summary>
    public int LongestStrip { get; init; }

    public PoseSet Poses => Sizes.Poses;

    /// <summary>Whether the chips are of many sheets.</summary>
    public bool IsBag => StepsOfSheet > 0;

    /// <summary>Those that one sheet makes, or all if they are no more.</summary>
    public int ChipsOfSheet => IsBag ? Math.Clamp(StepsOfSheet / Sizes.Pitch, 1, Poses.Shreds) : Poses.Shreds;

    /// <summary>The same chips as a bag, with the price of a merge among those of one sheet.</summary>
    public ChipTable AsBag(int stepsOfSheet)
    {
        var bag = this with { StepsOfSheet = stepsOfSheet };
        return bag with { MergeCost = Math.Max(Unit, MergeCost - bag.SurchargeAmong(Poses.Shreds)) };
    }

    /// <summary>What a merge costs more among so many chips than among those of a sheet.</summary>
    public int SurchargeAmong(int chips) => (int)(Unit * Math.Log(Math.Max(1, (double)chips / ChipsOfSheet)));

    public static int EdgeIndex(int pose, Side side) => (pose * 4) + (int)side;

    public short[] EdgeOf(int pose, Side side) => Edges[EdgeIndex(pose, side)];

    /// <summary>Those that their leanings have not ruled out.</summary>
    /// <param name="chips">Only so many of the first chips count, if it is given.</param>
    public int[] DescribedPoses(int? chips = null) =>
        [.. Enumerable.Range(0, Poses.PoseOf(chips ?? Poses.Shreds)).Where(pose => EdgeOf(pose, Side.Left).Length > 0)];

    public int[] PosesWith(Side side) =>
        [.. Enumerable.Range(0, Poses.Count).Where(pose => EdgeOf(pose, side).Length > 0)];

    /// <summary>The same chips with other edges, and without joins.</summary>
    public ChipTable WithEdges(Func<int, Side, short[]> edgeOf) =>
        this with
        {
            Edges = [.. Enumerable.Range(0, Edges.Length).Select(edge => edgeOf(edge / 4, (Side)(edge % 4)))],
            Shortlist = [],
            Corrections = [],
        };

    /// <summary>
    /// It grows as the square, since no fragment is much larger than a sheet. Two pages have so many ways to touch that
    /// some always fit by luck.
    /// </summary>
    /// <param name="steps">The lengths of all chips of a fragment together.</param>
    public long CostOfSize(long steps)
    {
        const int OfSheet = 18 * Unit;
        var sheets = StepsOfSheet == 0 ? 0 : (double)steps / StepsOfSheet;
        return (long)(OfSheet * sheets * sheets);
    }

    /// <summary>
    /// Where a shredder's teeth stand in a regular pattern, one half of a page is in step with the other in many strips
    /// when it is set on top of it. Only the length of the sheet speaks against that.
    /// </summary>
    public long CostOfHeight(int steps)
    {
        const long OfChipTooMany = 20 * Unit;
        return LongestStrip == 0 ? 0 : OfChipTooMany * Math.Max(0, steps - LongestStrip) / Sizes.Pitch;
    }

    public int LeaningOf(int pose) => Poses.SignY(pose) * Leanings[Poses.ShredOf(pose)];

    /// <summary>
    /// The one spelling under which a join is scored, so that it scores the same however its page is turned: read
    /// forwards, with the two chips the way up that they lean, and with the front of the first one showing.
    /// </summary>
    public Join Usual(Join join)
    {
        var (first, leaning) = (Math.Min(join.Pose, join.Other), LeaningOf(join.Pose) + LeaningOf(join.Other));
        return join.Turned(UsualTurn(first, leaning), Poses).Forward;
    }

    /// <summary>What brings some chips that lie together into their usual spelling.</summary>
    /// <param name="first">The pose of the one with the lowest number.</param>
    /// <param name="leaning">Of them all, as they lie.</param>
    public int UsualTurn(int first, int leaning)
    {
        var isUpsideDown = leaning == 0 ? Poses.IsUpsideDown(first) : leaning < 0;
        return Poses.TurnFor(isUpsideDown && Poses.AnyOrientation, Poses.IsTurnedOver(first));
    }
}
