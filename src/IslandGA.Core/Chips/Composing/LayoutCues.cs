using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Composing;

/// <summary>What speaks for a placement, in nats against leaving its two patches apart.</summary>
/// <param name="lengthOfStrip">In steps, roughly.</param>
internal sealed class LayoutCues(ChipCosts costs, int lengthOfStrip)
{
    /// <summary>The share of strips that are out of step even so, as when a false chip hangs on a fragment.</summary>
    private const double OutOfStep = 0.08;

    /// <summary>In steps, as a standard deviation: how far the heights in a fragment have drifted.</summary>
    private const double Drift = 2 * ChipSizes.StepsOfRow;

    /// <summary>For each chip's length of white paper between the two, as print mostly keeps together.</summary>
    private const double OfWhite = -1;

    /// <summary>For each short chip at a patch's end that is borne out as the sheet's edge, or else belied.</summary>
    private const double OfSheetEdge = 3;
    private const int MostAtEdge = 4;

    /// <summary>For two patches that start or end in the same strip, as the paragraphs of a page do.</summary>
    private const double OfMargin = 1;

    /// <summary>As a standard deviation: the share by which the length of a strip is not known.</summary>
    private const double ErrorOfLength = 0.08;

    private ChipSizes Sizes => costs.Sizes;

    /// <summary>Minus infinity if two chips would lie on each other.</summary>
    public double NatsOf(Placement placement)
    {
        var facing = placement.Facing();
        if (facing.Exists(pair => pair.Lower.Top - pair.Upper.Bottom < -Sizes.PlayOfEnds - Sizes.Tolerance))
        {
            return double.NegativeInfinity;
        }

        var pitch = placement.Host.Whole.Pitch;
        var ofJoins =
            OfTouching(placement)
            - costs.PriceOfMerging(placement.Host.Bulk, placement.Guest.Bulk.Lowered(placement.Drop));
        var white = facing.Select(pair => pair.Lower.Top - pair.Upper.Bottom).Median();
        return ((double)ofJoins / ChipTable.Unit)
            + facing.Sum(pair => OfStrip(pair.Upper, pair.Lower, pitch))
            + (OfWhite * white / pitch)
            + OfSheet(placement)
            + OfMargins(placement);
    }

    private static double OfMargins(Placement placement)
    {
        var (host, guest, column, _) = placement;
        return (column == 0 ? OfMargin : 0) + (column + guest.Columns.Length == host.Columns.Length ? OfMargin : 0);
    }

    /// <summary>The tooth strikes at a regular pitch, so there is room for whole chips between any two.</summary>
    private double OfStrip(Stretch upper, Stretch lower, int pitch)
    {
        var gap = lower.Top - upper.Bottom;
        var spread = double.Hypot(Drift, Sizes.SpreadOfLengths);
        var error = Placements.OffStep(gap, pitch) / spread;
        var density = Math.Exp(-error * error / 2) / (spread * Math.Sqrt(Math.Tau));
        var join = new Join(upper.Pose, Side.Bottom, lower.Pose);
        var ofEnds = Sizes.MeetEndToEnd(gap) ? costs.Evidence.Of(join).Gain + costs.Pins.GainOf(join) : 0;
        return Math.Log(((1 - OutOfStep) * density * pitch) + OutOfStep) + ((double)ofEnds / ChipTable.Unit);
    }

    /// <summary>In units of cost: the evidence of the long edges that it brings together.</summary>
    private long OfTouching(Placement placement)
    {
        var gain = 0L;
        foreach (var (pose, site) in placement.Guest.Chips)
        {
            foreach (var side in (ReadOnlySpan<Side>)[Side.Left, Side.Right])
            {
                foreach (var beside in placement.Host[placement.Column + site.Column + side.StepX])
                {
                    var join = new Join(pose, side, beside.Pose, beside.Middle - site.Y - placement.Drop);
                    gain += Sizes.OverlapOf(join) > 0 ? costs.GainAlongside(join.Forward) : 0;
                }
            }
        }

        return gain;
    }

    private double OfSheet(Placement placement)
    {
        var (host, guest, _, drop) = placement;
        var ofHeads = OfEdge(host.Heads, guest.Heads, guest.Top + drop - host.Top);
        var ofFeet = OfEdge(host.Feet, guest.Feet, host.Bottom - guest.Bottom - drop);
        var excess = ((double)(placement.Bottom - placement.Top) / lengthOfStrip) - 1;
        var isWhole = host.Heads + guest.Heads > 1 && host.Feet + guest.Feet > 1;
        var addsLength = placement.Bottom - placement.Top > host.Bottom - host.Top + Sizes.ToleranceOfKept;
        var error = addsLength && (isWhole || excess > 0) ? excess / ErrorOfLength : 0;
        return ofHeads + ofFeet - (error * error / 2);
    }

    /// <param name="inside">How far the guest ends short of the host, at that end of the sheet.</param>
    private double OfEdge(int ofHost, int ofGuest, int inside)
    {
        if (Math.Abs(inside) <= Sizes.ToleranceOfKept)
        {
            return Math.Min(ofHost, ofGuest) > 0 ? OfSheetEdge : 0;
        }

        return -OfSheetEdge * Math.Min(inside > 0 ? ofGuest : ofHost, MostAtEdge);
    }
}
