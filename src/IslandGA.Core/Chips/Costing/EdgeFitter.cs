using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Tables.ChipSizes;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Costing;

/// <summary>How well two edges fit.</summary>
/// <param name="Gain">The log-likelihood ratio of a true join against chance, in units of cost.</param>
/// <param name="Slip">The steps by which the edges would rather have their offset changed.</param>
internal readonly record struct Fit(int Gain, int Slip);

/// <summary>
/// Works out the fit of a join from the numbers that describe its two edges. Their product, row by row, is the evidence
/// at one offset.
/// </summary>
internal sealed class EdgeFitter(ChipTable table)
{
    /// <summary>Offsets are looked at to the nearest half row, so that most questions have been asked before.</summary>
    public const int Grain = StepsOfRow / 2;

    /// <summary>
    /// For chips that lie against their leanings or are of two shredders, and for a sheet's edge.
    /// </summary>
    private const int Undescribed = -20 * Unit;

    /// <summary>
    /// In rows, as a standard deviation: how far a bent chip's edge strays from where the layout has it.
    /// </summary>
    private const double Stray = 1.2;

    /// <summary>
    /// Sameness is judged in stretches of so many rows, half a chip, as a rule or a margin may end on the way.
    /// </summary>
    private const int StretchOfSameness = 80;

    /// <summary>The share of sameness that is taken off. The rest still keeps white margins together.</summary>
    private const double SamenessDiscount = 0.9;

    /// <summary>The log of the chance that a true join lies so many grains from where the layout has it.</summary>
    private static readonly int[] Strain = [.. Enumerable.Range(0, (Play / Grain) + 1).Select(StrainOf)];

    /// <summary>What the lesser of two gains adds to the greater in log(exp + exp), by their difference.</summary>
    private static readonly int[] LogSums =
    [
        .. Enumerable
            .Range(0, 6 * Unit)
            .Select(gap => (int)Math.Round(Unit * Math.Log(1 + Math.Exp(-(double)gap / Unit)))),
    ];

    /// <param name="grains">Its offset, in place of its own.</param>
    public Fit Of(Join join, int grains) =>
        (table.Sizes.MayJoin(join.Pose, join.Other), join.Side) switch
        {
            (false, _) => new Fit(Undescribed, 0),
            (true, Side.Right) => Alongside(join, grains),
            (true, _) => EndToEnd(join),
        };

    private static int StrainOf(int grains)
    {
        var deviations = (double)grains * Grain / StepsOfRow / Stray;
        var logDensity = (-deviations * deviations / 2) - Math.Log(Stray * Math.Sqrt(Math.Tau));
        return (int)Math.Round(Unit * logDensity);
    }

    private static int LogSum(int one, int other) =>
        Math.Max(one, other) + (Math.Abs(one - other) < LogSums.Length ? LogSums[Math.Abs(one - other)] : 0);

    private static int GainOf(ReadOnlySpan<short> one, ReadOnlySpan<short> other) =>
        EdgeProduct.Of(one, other) / (EdgeScale * EdgeScale / Unit);

    private Fit EndToEnd(Join join)
    {
        var (foot, head) = (table.EdgeOf(join.Pose, Side.Bottom), table.EdgeOf(join.Other, Side.Top));
        return new Fit(foot.Length == 0 || head.Length == 0 ? Undescribed : GainOf(foot, head), 0);
    }

    /// <summary>The evidence over all offsets within the play, each by its chance.</summary>
    private Fit Alongside(Join join, int grains)
    {
        var (right, left) = (table.EdgeOf(join.Pose, Side.Right), table.EdgeOf(join.Other, Side.Left));
        if (right.Length == 0 || left.Length == 0)
        {
            return new Fit(Undescribed, 0);
        }

        var offset = grains * Grain;
        var firstRow = (int)Math.Ceiling((double)(offset - Play) / StepsOfRow);
        Span<int> gains = stackalloc int[(int)Math.Floor((double)(offset + Play) / StepsOfRow) - firstRow + 1];
        var total = int.MinValue / 2;
        for (var index = 0; index < gains.Length; index++)
        {
            var row = firstRow + index;
            gains[index] = GainAt(right, left, row) + Strain[Math.Abs((row * StepsOfRow) - offset) / Grain];
            total = LogSum(total, gains[index]);
        }

        var meanRow = 0.0;
        for (var index = 0; index < gains.Length; index++)
        {
            meanRow += index * Math.Exp((double)(gains[index] - total) / Unit);
        }

        total -= Sameness(right, left, (int)Math.Round((double)offset / StepsOfRow));
        return new Fit(total, (int)Math.Round((firstRow + meanRow) * StepsOfRow) - offset);
    }

    /// <summary>
    /// What the ink of two edges would gain with their rows shuffled. Two margins, or two halves of a rule, agree row
    /// after row for one and the same reason, which is no evidence for this offset or this neighbour.
    /// </summary>
    private int Sameness(ReadOnlySpan<short> right, ReadOnlySpan<short> left, int rows)
    {
        var channels = table.Channels;
        EdgeProduct.CutToOverlap(ref right, ref left, rows, table.Channels);
        var count = right.Length / channels;
        var parts = (count + StretchOfSameness - 1) / StretchOfSameness;
        var sameness = 0.0;
        for (var part = 0; part < parts; part++)
        {
            var rowsOfPart = (count * part / parts * channels)..(count * (part + 1) / parts * channels);
            var shuffled = EdgeProduct.Shuffled(right[rowsOfPart], left[rowsOfPart], channels, table.InkChannels);
            sameness += Math.Max(0, shuffled);
        }

        return (int)(SamenessDiscount * sameness / (EdgeScale * EdgeScale / Unit));
    }

    private int GainAt(ReadOnlySpan<short> right, ReadOnlySpan<short> left, int rows)
    {
        EdgeProduct.CutToOverlap(ref right, ref left, rows, table.Channels);
        return GainOf(right, left);
    }
}
