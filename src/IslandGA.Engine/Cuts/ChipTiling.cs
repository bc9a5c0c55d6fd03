using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>A chip takes up the width of its strip, and the length between its two cuts.</summary>
internal sealed class ChipTiling(ChipBag bag) : Tiling(bag.Poses)
{
    public override bool HasRows => false;

    public override Picture Draw(IReadOnlyList<Tile> tiles, Area area)
    {
        var (all, areas, _) = bag.Renderer.Render([
            .. tiles.Select(tile => new LaidChip(bag.ChipIn(tile.Pose), AreaOf(tile).X, tile.Middle.Y)),
        ]);
        var (first, drawn) = (
            AreaOf(tiles[0]),
            Picture.Filled(area.Width, area.Height, bag.Renderer.Ground, all.IsGrey)
        );
        drawn.Paste(all, first.X - areas[0].X - area.X, first.Y - areas[0].Y - area.Y);
        return drawn;
    }

    public override Picture WritingOn(int pose)
    {
        var strip = PictureOf(bag.Chips.WritingOn(bag.Chips.InGrey(bag.ScanOf(pose))), pose);
        var middle = bag.Chips.Kept(bag.ScanOf(pose)).Outline.Middle;
        var area = AreaOf(
            new Tile(pose, new Vector2(0, (float)(bag.Poses.IsUpsideDown(pose) ? strip.Height - middle : middle)))
        );
        var writing = Picture.Filled(area.Width, area.Height, Colour.White, isGrey: true);
        writing.Paste(strip, 0, -area.Y);
        return writing;
    }

    public override Vector2 SizeOf(int pose) => new(bag.WidthOf(pose), bag.Sizes.LengthOf(pose) * bag.Sizes.Step);

    public override Vector2 ShiftOf(Join join) =>
        new(join.Side.StepX * bag.WidthOf(join.Pose), bag.Sizes.DropOf(join) * bag.Sizes.Step);

    public override Join? JoinAt(int pose, Side side, int other, double drop)
    {
        var steps = side.Axis == Axis.Down ? 0 : Math.Round(drop / bag.Sizes.Step);
        var areTouching = bag.Sizes.MayJoin(pose, other) && Math.Abs(steps) < bag.Sizes.Reach(pose, other);
        return areTouching ? new Join(pose, side, other, (int)steps) : null;
    }
}
