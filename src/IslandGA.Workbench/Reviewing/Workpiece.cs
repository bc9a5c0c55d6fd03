using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;

namespace IslandGA.Workbench.Reviewing;

/// <summary>
/// The part of a layout that some verdicts may change. In a bag that is their pages and the likeliest small pieces for
/// those, so that a correction takes no longer in a sack, and moves nothing on other pages.
/// </summary>
/// <param name="Shreds">By their numbers in the bag.</param>
/// <param name="InWhole">The whole layout, with another in the place of this part's.</param>
internal sealed record Workpiece(
    IPuzzle Puzzle,
    Layout Layout,
    Pin[] Pins,
    HashSet<int> Shreds,
    Func<Layout, Layout> InWhole
)
{
    /// <summary>A piece of no more shreds may be drawn in, and so many such pieces are.</summary>
    private const int Small = 12;
    private const int MostSmall = 40;

    /// <param name="pinned">With the pins.</param>
    /// <param name="shreds">Their pieces are in it.</param>
    public static Workpiece Of(IPuzzle pinned, Layout layout, Pin[] pins, HashSet<int> shreds)
    {
        if (!pinned.IsBag)
        {
            return new Workpiece(pinned, layout, pins, [.. Enumerable.Range(0, pinned.Poses.Shreds)], whole => whole);
        }

        var division = pinned.NewDivision();
        division.Lay(layout);
        var pieces = division.PiecesOf(layout);
        var ofShreds = (
            from piece in pieces
            from pose in piece.Cells
            where pose != PoseSet.Blank
            select (pinned.Poses.ShredOf(pose), piece)
        ).ToDictionary();
        var own = shreds.Select(shred => ofShreds[shred]).Distinct().ToArray();
        var wished = own.SelectMany(division.WishesOf)
            .OrderByDescending(wish => wish.Chance)
            .Select(wish => ofShreds[wish.Other])
            .Where(piece => piece.Cells.Length <= Small);
        Layout[] taken = [.. pieces.Intersect([.. own, .. wished.Except(own).Take(MostSmall)])];

        var together = division.Together(taken);
        var focus = Focus.On(together, pinned.Poses);
        Layout InWhole(Layout part)
        {
            // The pages of a grid keep their places. Fragments of chips may have become more or fewer.
            var found = division.PiecesOf(focus.Outer(part));
            var heirs = taken.Zip(found).ToDictionary();
            var staying = pieces
                .Except(taken.Skip(found.Length))
                .Select(piece => heirs.GetValueOrDefault(piece, piece));
            return division.Together([.. staying, .. found.Skip(taken.Length)]);
        }

        return new Workpiece(
            division.Narrowed(focus, taken),
            focus.Inner(together),
            focus.Inner(pins),
            [.. focus.Shreds],
            InWhole
        );
    }
}
