using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

/// <summary>
/// Pins as part of the cost table, so that every operator and every node honours them without knowing of them. A layout
/// that breaks none costs what it did before.
/// </summary>
public static class PinnedCosts
{
    /// <summary>
    /// More than any page could gain by breaking a pin, and small enough for a shred's joins to add up in 32 bits.
    /// </summary>
    private const int Penalty = 1 << 25;

    /// <summary>Log odds this low can only come from a penalty.</summary>
    internal const float RuledOut = -100_000;

    public static CostTable With(this CostTable table, IReadOnlyList<Pin> pins) =>
        pins.Count == 0
            ? table
            : new CostTable(
                table.Poses,
                Penalized(table.Across, Side.Right, pins, table.Poses),
                Penalized(table.Down, Side.Bottom, pins, table.Poses),
                table.Unit
            );

    private static JoinCosts Penalized(JoinCosts costs, Side side, IReadOnlyList<Pin> pins, PoseSet poses)
    {
        var surcharges = new Surcharges(poses.Count);
        foreach (var pin in pins)
        {
            foreach (var (first, _, second) in pin.Spellings(poses).Where(join => join.Side == side))
            {
                // The edges of a kept join pay beside anything but each other.
                surcharges.OfJoins[(first, second)] = pin.Keep ? -2 * Penalty : 2 * Penalty;
                surcharges.AsFirst[first + 1] |= pin.Keep ? Penalty : 0;
                surcharges.AsSecond[second + 1] |= pin.Keep ? Penalty : 0;
            }
        }

        return costs.Plus(surcharges);
    }
}
