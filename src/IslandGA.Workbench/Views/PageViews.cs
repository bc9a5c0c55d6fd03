using IslandGA.Core.Layouts;
using IslandGA.Engine.Results;
using IslandGA.Workbench.Pictures;
using IslandGA.Workbench.Reviewing;

namespace IslandGA.Workbench.Views;

/// <summary>Pages and what is shown over them, as the browser gets them.</summary>
internal static class PageViews
{
    /// <summary>For the gallery.</summary>
    public static IEnumerable<object> AllIn(Edition edition) => edition.Pages.Zip(edition.Summaries, EntryOf);

    /// <summary>With all that is drawn over it. Its joins start from the poses that it shows.</summary>
    /// <param name="index">Counted from 0.</param>
    public static object Of(int index, Proof proof)
    {
        var (page, poses) = (proof.Edition.Pages[index], proof.Poses);
        var spots = page.File.Spots.ToDictionary(spot => poses.ShredOf(spot.Pose));
        object ViewOf(FoundJoin found)
        {
            var (one, other) = (spots[poses.ShredOf(found.Join.Pose)], spots[poses.ShredOf(found.Join.Other)]);
            return new
            {
                Name = JoinName.Of(found.Join.SeenFrom(one.Pose, poses)),
                Shreds = new[] { poses.FaceOf(one.Pose), poses.FaceOf(other.Pose) },
                Seam = Shapes.Of(one.SeamWith(other)),
                found.Confidence,
                found.IsSure,
                IsKept = proof.Edition.IsKept(found.Join),
            };
        }

        return new
        {
            page.Key,
            Number = index + 1,
            page.File.Width,
            page.File.Height,
            Square = Easel.SideOfSquare,
            page.Quarters,
            page.File.Slant,
            Shreds = page.File.Spots.Select(spot => new
            {
                Number = poses.FaceOf(spot.Pose),
                spot.Pose,
                Box = Shapes.Of(spot.Area),
                spot.IsPlacedByLayout,
            }),
            Joins = proof.Edition.JoinsOn(index).Select(ViewOf),
        };
    }

    public static object Of(Load load) => new { Drawn = Shapes.Of(load.Drawn), Boxes = load.Areas.Select(Shapes.Of) };

    public static object Of(Hit hit) =>
        new
        {
            Page = hit.Page + 1,
            hit.Line,
            Boxes = hit.Areas.Select(Shapes.Of),
        };

    public static object? Of(Landing? landing) =>
        landing is null
            ? null
            : new
            {
                Join = JoinName.Of(landing.Join),
                Middle = Shapes.Of(landing.Middle),
                Seam = Shapes.Of(landing.Seam),
            };

    private static object EntryOf(Page page, PageSummary summary) =>
        new
        {
            page.Key,
            Number = summary.Page,
            Pose = HandleOf(page),
            summary.Shreds,
            summary.Joins,
            summary.SureJoins,
            summary.IsFragment,
            summary.IsDoubtful,
        };

    /// <summary>The pose that it is picked up by. Null for an empty page of a grid.</summary>
    private static int? HandleOf(Page page) =>
        page.Sheet.Upright.Placed.ToArray() is [_, ..] poses ? poses[poses.Length / 2] : null;
}
