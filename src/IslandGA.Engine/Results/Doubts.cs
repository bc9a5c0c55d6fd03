using IslandGA.Imaging;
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
            .Pages.SelectMany((page, index) => page.Spots.Select(spot => (spot.Scan.Name, (Page: index, spot.Area))))
            .ToDictionary();
        (int Page, Area Area) SpotOf(int pose, int side) => spots[bag.Placed[bag.Poses.FaceOf(pose) ^ side].Name];
        var marks =
            from found in result.Joins
            where !found.IsSure
            from side in Enumerable.Range(0, bag.Sides)
            let first = SpotOf(found.Join.Pose, side)
            select (
                first.Page,
                Mark: Between(first.Area, SpotOf(found.Join.Other, side).Area, found.Confidence >= 0.5)
            );
        return marks.ToLookup(mark => mark.Page, mark => mark.Mark);
    }

    /// <summary>Two neighbours have a line in common, or nearly. It runs the way in which they overlap most.</summary>
    private static DoubtMark Between(Area one, Area other, bool isLikely)
    {
        var shared = one.Within(other);
        var (x, y) = (shared.X + (shared.Width / 2), shared.Y + (shared.Height / 2));
        return shared.Height > shared.Width
            ? new DoubtMark(x, shared.Y, x, shared.Bottom, isLikely)
            : new DoubtMark(shared.X, y, shared.Right, y, isLikely);
    }
}
