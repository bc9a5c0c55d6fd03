using System.Numerics;
using IslandGA.Engine.Cuts;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Results;

/// <summary>Where on their pages the joins lie that are not sure.</summary>
internal static class Doubts
{
    /// <summary>By page, from 0. The back of a two-sided sheet gets the marks of its front.</summary>
    public static ILookup<int, DoubtMark> MarksOf(Reconstruction result)
    {
        var bag = result.Bag;
        var spots = result
            .Pages.SelectMany((page, index) => page.Spots.Select(spot => (spot.Scan.Name, (Page: index, Spot: spot))))
            .ToDictionary();
        (int Page, Spot Spot) SpotOf(int pose, int side) => spots[bag.Placed[bag.Poses.FaceOf(pose) ^ side].Name];
        var marks =
            from found in result.Joins
            where !found.IsSure
            from side in Enumerable.Range(0, bag.Sides)
            let first = SpotOf(found.Join.Pose, side)
            select (
                first.Page,
                Mark: Between(first.Spot, SpotOf(found.Join.Other, side).Spot, found.Confidence >= 0.5)
            );
        return marks.ToLookup(mark => mark.Page, mark => mark.Mark);
    }

    /// <summary>Two neighbours have a line in common, or nearly. It runs the way in which they overlap most.</summary>
    private static DoubtMark Between(Spot one, Spot other, bool isLikely)
    {
        var beside = other.Area.CentredOn(Vector2.Transform(other.Area.Middle, one.Area.TurnBy(-one.Slant)));
        var shared = one.Area.Within(beside);
        var half =
            shared.Height > shared.Width ? new Vector2(0, shared.Height / 2f) : new Vector2(shared.Width / 2f, 0);
        var slant = one.Area.TurnBy(one.Slant);
        return new DoubtMark(
            Vector2.Transform(shared.Middle - half, slant),
            Vector2.Transform(shared.Middle + half, slant),
            isLikely
        );
    }
}
