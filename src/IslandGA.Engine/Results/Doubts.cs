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
            let seam = first.Spot.SeamWith(SpotOf(found.Join.Other, side).Spot)
            select (first.Page, Mark: new DoubtMark(seam.Start, seam.End, IsLikely: found.Confidence >= 0.5));
        return marks.ToLookup(mark => mark.Page, mark => mark.Mark);
    }
}
