using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>A shred of a grid takes up its whole image.</summary>
internal sealed class GridTiling(GridBag bag, GridSurvey grid) : Tiling(bag.Poses)
{
    public override bool HasRows => true;

    public override Picture Draw(IReadOnlyList<Tile> tiles, Area area)
    {
        var pictures = tiles.Select(tile => bag.ScanOf(tile.Pose).Picture).ToArray();
        var isGrey = Array.TrueForAll(pictures, picture => picture.IsGrey);
        var drawn = Picture.Filled(area.Width, area.Height, pictures[0].Paper().AsGround, isGrey);
        foreach (var (tile, picture) in tiles.Zip(pictures))
        {
            var (left, top, _, _) = AreaOf(tile);
            drawn.Paste(
                bag.Poses.IsUpsideDown(tile.Pose) ? picture.UpsideDown() : picture,
                left - area.X,
                top - area.Y
            );
        }

        return drawn;
    }

    public override Picture WritingOn(int pose) => PictureOf(grid.Greys[bag.ScanOf(pose).Name], pose);

    public override Vector2 SizeOf(int pose) => new(bag.ScanOf(pose).Kept.Width, bag.ScanOf(pose).Kept.Height);

    public override Vector2 ShiftOf(Join join) =>
        new Vector2(join.Side.StepX, join.Side.StepY) * (SizeOf(join.Pose) + SizeOf(join.Other)) / 2;

    public override Join? JoinAt(int pose, Side side, int other, double drop) => new Join(pose, side, other);
}
