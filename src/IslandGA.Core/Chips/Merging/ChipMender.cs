using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using static IslandGA.Core.Chips.Placing.ChipFragments;

namespace IslandGA.Core.Chips.Merging;

/// <summary>
/// Brings a layout in line with a pin as a person would, by moving only what is in the way. Merging by merit would
/// rather tear a weakly held chip off its page than put a stained neighbour beside it.
/// </summary>
internal sealed class ChipMender(ChipCosts costs)
{
    private ChipSizes Sizes => costs.Sizes;

    private PoseSet Poses => costs.Sizes.Poses;

    /// <summary>The pin may still be broken, if only other kept joins could have given way.</summary>
    public Layout Mended(Layout layout, Pin pin)
    {
        var places = new ChipPlaces(layout, Sizes);
        var (cell, other) = (places.CellOf(pin.Pose), places.CellOf(pin.Other));
        if (layout.Sites[cell].Fragment == layout.Sites[other].Fragment)
        {
            // Of a kept join, it is the neighbour that has been brought.
            layout = Parted(layout, cell, other, mayLeave: pin.Keep ? [other] : [cell, other]);
        }

        return pin.Keep ? Joined(layout, pin.Join) : layout;
    }

    private Layout Joined(Layout layout, Join kept)
    {
        var fragments = FragmentsOf(layout);
        if (FreeMoveFor(kept, fragments) is null)
        {
            var bonds = BondsIn(layout);
            var places = new ChipPlaces(layout, Sizes);
            var inTheWay = CollisionsOf(fragments.MoveFor(kept), fragments)
                .SelectMany(pair =>
                    pair.Except([Poses.ShredOf(kept.Pose), Poses.ShredOf(kept.Other)])
                        .Select(chip => places.CellOf(Poses.PoseOf(chip)))
                        .OrderBy(cell => bonds[cell])
                        .Take(1)
                );
            layout = Apart(layout, [.. inTheWay.Distinct().Select(cell => new[] { cell })]);
            fragments = FragmentsOf(layout);
        }

        if (FreeMoveFor(kept, fragments) is { } move)
        {
            fragments.Merge(move);
        }

        return ChipArrangement.Of(fragments.Placed(), costs.Table);
    }

    /// <summary>An eye places a join roughly, so it may give a little before any chip has to.</summary>
    private ChipMove? FreeMoveFor(Join kept, ChipFragments fragments)
    {
        var exact = fragments.MoveFor(kept);
        var most = kept.Side.Axis == Axis.Across ? Sizes.ToleranceOfKept - ChipSizes.StepsOfRow : Sizes.PlayOfEnds;
        var moves = Enumerable
            .Sequence(-most, most, 1)
            .OrderBy(Math.Abs)
            .Select(steps => exact with { Y = exact.Y + steps });
        return moves.Where(move => !fragments.Collides(move, Sizes.PlayOfEnds)).Cast<ChipMove?>().FirstOrDefault();
    }

    /// <summary>Each is a chip of the guest and one of the host.</summary>
    private IEnumerable<int[]> CollisionsOf(ChipMove move, ChipFragments fragments)
    {
        for (var chip = move.Guest; chip != None; chip = fragments[chip].Next)
        {
            var (pose, column, y) = fragments.After(move, chip);
            for (var other = fragments.AnyIn(move.Host, column); other != None; other = fragments[other].NextInColumn)
            {
                if (Math.Abs(fragments[other].Y - y) < Sizes.Reach(pose, fragments[other].Pose) - Sizes.PlayOfEnds)
                {
                    yield return [chip, other];
                }
            }
        }
    }

    /// <summary>
    /// Parts two cells of a fragment at their weakest seam, or takes one out alone if that holds less.
    /// </summary>
    private Layout Parted(Layout layout, int cell, int other, int[] mayLeave)
    {
        var joins = JoinsIn(layout);
        var groups = new DisjointSets(layout.Cells.Length);
        int[] SidesOf(int one, int two) => [.. new[] { one, two }.Select(groups.LowestWith).Order()];
        foreach (var (join, _) in joins.OrderByDescending(join => join.Bond))
        {
            if (!SidesOf(join.Cell, join.OtherCell).SequenceEqual(SidesOf(cell, other)))
            {
                groups.Unite(join.Cell, join.OtherCell);
            }
        }

        var beyondSeam = Enumerable
            .Range(0, layout.Cells.Length)
            .Where(one => groups.LowestWith(one) == groups.LowestWith(other));
        HashSet<int>[] parts = [.. mayLeave.Select(one => new HashSet<int> { one }), [.. beyondSeam]];
        long BondOf(HashSet<int> part) =>
            joins
                .Where(join => part.Contains(join.Contact.Cell) != part.Contains(join.Contact.OtherCell))
                .Sum(join => join.Bond);
        return Apart(
            layout,
            [
                [.. parts.MinBy(BondOf)!],
            ]
        );
    }

    /// <summary>Makes each of some sets of cells a fragment of its own.</summary>
    private Layout Apart(Layout layout, int[][] parts)
    {
        Site[] sites = [.. layout.Sites];
        foreach (var (index, part) in parts.Index())
        {
            Array.ForEach(part, cell => sites[cell] = sites[cell] with { Fragment = -1 - index });
        }

        return ChipArrangement.InReadingOrder([.. layout.Cells], sites, Poses);
    }

    private (Contact Contact, long Bond)[] JoinsIn(Layout layout) =>
        [
            .. Contact
                .AllIn(layout, Sizes)
                .Where(contact => contact.IsJoin)
                .Select(join => (join, Math.Max(costs.GainOf(join), 0L))),
        ];

    /// <summary>For each cell, what its joins gain.</summary>
    private long[] BondsIn(Layout layout)
    {
        var bonds = new long[layout.Cells.Length];
        foreach (var (join, bond) in JoinsIn(layout))
        {
            bonds[join.Cell] += bond;
            bonds[join.OtherCell] += bond;
        }

        return bonds;
    }

    private ChipFragments FragmentsOf(Layout layout)
    {
        var fragments = new ChipFragments(Sizes);
        fragments.Replace(layout);
        return fragments;
    }
}
