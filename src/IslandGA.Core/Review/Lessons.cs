using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;

namespace IslandGA.Core.Review;

/// <summary>
/// What a reviewer's pins teach about all the other chips: the shredder's phases, and how this ink crosses a cut.
/// </summary>
internal static class Lessons
{
    /// <summary>Fewer kept joins than this teach nothing that would not be chance.</summary>
    private const int LeastKept = 8;

    /// <summary>
    /// Null where there is too little to learn from. A bag's pages have neither ink nor phases in common.
    /// </summary>
    public static ChipTable? From(IReadOnlyList<Pin> pins, ChipTable table)
    {
        if (table.IsBag || pins.Count(pin => pin.Keep) < LeastKept)
        {
            return null;
        }

        var known = KnownJoins(pins, table);
        var taught = table with { Phases = ShredderPhases.Of(known, table.Sizes) };
        return new InkLesson(taught, known).Taught();
    }

    /// <summary>The kept joins along the long edges, and those that they bring about.</summary>
    private static Join[] KnownJoins(IReadOnlyList<Pin> pins, ChipTable table)
    {
        var contacts = Contact.AllIn(new KeptChips(pins, table).Layout, table.Sizes);
        return [.. contacts.Select(contact => contact.Join).Where(join => join.Side == Side.Right)];
    }
}
