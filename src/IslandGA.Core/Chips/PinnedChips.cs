using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Chips;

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
        bool IsSuspect(int pin) => pin == culprit || (pins[pin].Keep && involved.Contains(fragments.FragmentOf(pins[pin].Pose)));
        bool AreInConflict(int[] some) => FirstConflict(Array.ConvertAll(some, pin => pins[pin]), fragments, sizes).Kind == kind;
        return new PinConflict(kind, PinConflict.Narrowed([.. Enumerable.Range(0, pins.Count).Where(IsSuspect)], AreInConflict));
    }

    private static (Conflict Kind, int Culprit) FirstConflict(IReadOnlyList<Pin> pins, ChipFragments fragments, ChipSizes sizes)
    {
        fragments.Scatter();
        foreach (var (index, pin) in pins.Index().OrderByDescending(entry => entry.Item.Keep))
        {
            var conflict = pin.Keep ? Keep(pin.Join, fragments, sizes) : Forbid(pin, pins, sizes);
            if (conflict != Conflict.None)
            {
                return (conflict, index);
            }
        }

        return (Conflict.None, 0);
    }

    private static Conflict Keep(Join join, ChipFragments fragments, ChipSizes sizes)
    {
        var move = fragments.MoveFor(join);
        if (move.Host == move.Guest)
        {
            var holdsAlready = move is { Turn: 0, Column: 0 } && Math.Abs(move.Y) <= sizes.Tolerance;
            return holdsAlready ? Conflict.None : Conflict.Overlap;
        }

        if (fragments.Collides(move))
        {
            return Conflict.Overlap;
        }

        fragments.Merge(move);
        return Conflict.None;
    }

    private static Conflict Forbid(Pin forbidden, IReadOnlyList<Pin> pins, ChipSizes sizes) =>
        pins.Any(pin => pin.Keep && sizes.AreSame(pin.Join, forbidden.Join)) ? Conflict.KeptAndForbidden : Conflict.None;
}
