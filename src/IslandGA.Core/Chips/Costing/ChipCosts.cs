using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Tables.ChipSizes;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Costing;

/// <summary>
/// What a layout of chips costs: minus its log odds against leaving every chip by itself. It pays once for each merge,
/// and earns the evidence of all edges that touch.
/// </summary>
internal sealed class ChipCosts
{
    /// <summary>
    /// For two chips in the same place. No evidence makes up for it, but a pin's penalty is greater still.
    /// </summary>
    public const int Collision = -10_000 * Unit;

    /// <summary>
    /// The share of chips that a strip's regular pitch does not explain, as when one has broken in two.
    /// </summary>
    private const double Irregular = 0.02;

    private static readonly int IrregularGain = (int)Math.Round(Unit * Math.Log(Irregular));

    /// <summary>How closely two ends meet at best, as a standard deviation in steps.</summary>
    private const double LeastEndSpread = 1.3 * StepsOfRow;

    /// <summary>Across more missing chips than this, the errors of their lengths have blurred the pitch.</summary>
    private const int MostMissing = 4;

    /// <summary>For each shredder, from the greatest overlap on.</summary>
    private readonly int[][] _gapGains;

    public ChipCosts(ChipTable table, ChipPins pins)
        : this(new ChipEvidence(table), pins) { }

    public ChipCosts(ChipEvidence evidence, ChipPins pins)
    {
        (Table, Pins, Evidence) = (evidence.Table, pins, evidence);
        _gapGains = Array.ConvertAll(Sizes.Shredders, whole => GapGainsAt(whole.Pitch));
    }

    public ChipTable Table { get; }

    public ChipSizes Sizes => Table.Sizes;

    public ChipPins Pins { get; }

    public ChipEvidence Evidence { get; }

    public Bulk BulkOf(int pose, int y)
    {
        var length = Sizes.LengthOf(pose);
        return new Bulk(Table.LeaningOf(pose), length, y - (length / 2), y + (length / 2));
    }

    /// <summary>
    /// All that a merge costs but for the evidence of its edges. Chips gain by agreeing on their way up.
    /// </summary>
    public long PriceOfMerging(Bulk one, Bulk other)
    {
        long CostOf(Bulk bulk) =>
            Table.CostOfSize(bulk.Steps) + Table.CostOfHeight(bulk.Bottom - bulk.Top) - (Math.Abs(bulk.Leaning) / 2);

        return Table.MergeCost + CostOf(one + other) - CostOf(one) - CostOf(other);
    }

    public long CostOf(Layout layout)
    {
        var (cost, fragment) = (Pins.CostUnkept, default(Bulk));
        for (var cell = 0; cell < layout.Cells.Length; cell++)
        {
            var chip = BulkOf(layout.Cells[cell], layout.Sites[cell].Y);
            var isFirst = cell == 0 || layout.Sites[cell].Fragment != layout.Sites[cell - 1].Fragment;
            cost += isFirst ? 0 : PriceOfMerging(fragment, chip);
            fragment = isFirst ? chip : fragment + chip;
        }

        foreach (var contact in Contact.AllIn(layout, Sizes))
        {
            cost -= GainOf(contact);
        }

        return cost;
    }

    public int GainOf(Contact contact) =>
        contact.Join.Side == Side.Right ? GainAlongside(contact.Join) : GainInColumn(contact.Join, contact.Gap);

    /// <param name="join">Read to the right.</param>
    public int GainAlongside(Join join) => Evidence.Of(join).Gain + Pins.GainOf(join);

    /// <param name="join">Of a chip and the next one down its column.</param>
    /// <param name="gap">The steps between their ends.</param>
    public int GainInColumn(Join join, int gap)
    {
        var index = gap + Sizes.PlayOfEnds;
        if (index < 0)
        {
            return Collision;
        }

        var longer = Sizes.LengthOf(join.Pose) < Sizes.LengthOf(join.Other) ? join.Other : join.Pose;
        var gains = _gapGains[Sizes.MakerOf(longer)];
        var ofGap = index < gains.Length ? gains[index] : 0;
        if (!Sizes.MeetEndToEnd(gap))
        {
            return ofGap;
        }

        return (AreEndsOfStrips(join) ? IrregularGain : ofGap) + Evidence.Of(join).Gain + Pins.GainOf(join);
    }

    /// <summary>Two short chips meet only if they are the halves of a broken one.</summary>
    private bool AreEndsOfStrips(Join join)
    {
        var together = Sizes.LengthOf(join.Pose) + Sizes.LengthOf(join.Other);
        return Sizes.IsShort(join.Pose)
            && Sizes.IsShort(join.Other)
            && Math.Abs(together - Sizes.WholeOf(join.Pose).Pitch) > Sizes.PlayOfEnds;
    }

    private int[] GapGainsAt(int pitch) =>
        [
            .. Enumerable
                .Range(-Sizes.PlayOfEnds, Sizes.PlayOfEnds + (MostMissing * pitch))
                .Select(gap => GapGain(gap, pitch)),
        ];

    /// <summary>
    /// The tooth chops a strip at a regular pitch, so a gap should have room for a whole number of chips.
    /// </summary>
    private int GapGain(int gap, int pitch)
    {
        var missing = Math.Round((double)gap / pitch);
        var ofEnds = Math.Max(LeastEndSpread, Sizes.SpreadOfLengths / 2);
        var spread = Math.Max(ofEnds * Math.Sqrt(1 + missing), missing > 0 ? Sizes.SpreadOfLengths : 0);
        var error = (gap - (missing * pitch)) / spread;
        var density = Math.Exp(-error * error / 2) / (spread * Math.Sqrt(Math.Tau));
        return (int)Math.Round(Unit * Math.Log(((1 - Irregular) * density * pitch) + Irregular));
    }
}
