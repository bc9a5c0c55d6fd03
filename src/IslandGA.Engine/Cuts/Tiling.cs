using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>How a few shreds of a bag lie together in pixels, away from any page.</summary>
internal abstract class Tiling(PoseSet poses)
{
    /// <summary>Whether the shreds lie in rows as well as in columns.</summary>
    public abstract bool HasRows { get; }

    /// <summary>What some shreds show of an area of their pixels.</summary>
    public abstract Picture Draw(IReadOnlyList<Tile> tiles, Area area);

    /// <summary>A shred's own area in grey, without any lines that its paper was ruled with.</summary>
    public abstract Picture WritingOn(int pose);

    /// <summary>The pixels that a shred takes up among its neighbours.</summary>
    public abstract Vector2 SizeOf(int pose);

    public Area AreaOf(Tile tile)
    {
        var size = Vector2.Round(SizeOf(tile.Pose));
        return new Area(0, 0, (int)size.X, (int)size.Y).CentredOn(tile.Middle);
    }

    /// <summary>How many pixels the neighbour's middle lies to the right of the shred's, and below it.</summary>
    public abstract Vector2 ShiftOf(Join join);

    /// <summary>The join of two tiles that have been laid together by hand. Null if they do not touch.</summary>
    /// <param name="drop">How many pixels lower the middle of the other's tile lies.</param>
    public abstract Join? JoinAt(int pose, Side side, int other, double drop);

    /// <summary>Turned as a pose has it.</summary>
    protected Picture PictureOf(GreyImage image, int pose)
    {
        var picture = new Picture(image.Width, image.Height, isGrey: true);
        image.Pixels.CopyTo(picture.Bytes, 0);
        return poses.IsUpsideDown(pose) ? picture.UpsideDown() : picture;
    }
}
