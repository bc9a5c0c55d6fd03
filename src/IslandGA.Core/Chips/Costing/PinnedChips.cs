using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Chips.Costing;

/// <summary>Lays chips out as their kept joins have them, to see whether the pins can all hold.</summary>
internal static class PinnedChips
{
    /// <summary>Null if they can.</summary>
    public static PinConflict? ConflictIn(IReadOnlyList<Pin> pins, ChipSizes sizes)
    {
        var fragments = new ChipFragments(sizes);
        var (kind, culprit) = FirstConflict(pins, fragments, sizes);
        if (kind == Conflict.None)
        {
            return null;
        }

        int[] involved = [fragments.FragmentOf(pins[culprit].Pose), fragments.FragmentOf(pins[culprit].Other)];
        bool IsSuspect(int pin) =>
            pin == culprit || (pins[pin].Keep && involved.Contains(fragments.FragmentOf(pins[pin].Pose)));
        bool AreInConflict(int[] some) =>
            FirstConflict(Array.ConvertAll(some, pin => pins[pin]), fragments, sizes).Kind == kind;
        return new PinConflict(
            kind,
            PinConflict.Narrowed([.. Enumerable.Range(0, pins.Count).Where(IsSuspect)], AreInConflict)
        );
    }

    /// <summary>
    /// The pins that a search has to mind. Where kept joins have placed both chips of a forbidden one, it can only have
    /// turned down an offset near theirs, and decides nothing more.
    /// </summary>
    public static IReadOnlyList<Pin> Binding(IReadOnlyList<Pin> pins, ChipSizes sizes)
    {
        if (pins.All(pin => pin.Keep))
        {
            return pins;
        }

        var groups = new DisjointSets(sizes.Poses.Shreds);
        foreach (var pin in pins.Where(pin => pin.Keep))
        {
            groups.Unite(sizes.Poses.ShredOf(pin.Pose), sizes.Poses.ShredOf(pin.Other));
        }

        int GroupOf(int pose) => groups.LowestWith(sizes.Poses.ShredOf(pose));
        return [.. pins.Where(pin => pin.Keep || GroupOf(pin.Pose) != GroupOf(pin.Other))];
    }

    private static (Conflict Kind, int Culprit) FirstConflict(
        IReadOnlyList<Pin> pins,
        ChipFragments fragments,
        ChipSizes sizes
    )
    {
        fragments.Scatter();
        foreach (var (index, pin) in pins.Index().OrderByDescending(entry => entry.Item.Keep))
        {
            if (pin.Keep && !fragments.Settle(pin.Join))
            {
                return (Conflict.Overlap, index);
            }

            // Further off than this, it may be the offset alone that was turned down.
            if (!pin.Keep && fragments.Have(pin.Join, sizes.Tolerance / 2))
            {
                return (Conflict.KeptAndForbidden, index);
            }
        }

        return (Conflict.None, 0);
    }
}
