using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Results;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Pictures;

/// <summary>A join that a load would make if it were put down.</summary>
/// <param name="Middle">Where its first shred would then lie on the page.</param>
internal sealed record Landing(Join Join, Vector2 Middle, (Vector2 Start, Vector2 End) Seam);

/// <summary>The shreds that an examiner carries to a page.</summary>
/// <param name="tiles">The one that is held lies at the origin.</param>
internal sealed class Load(Bag bag, IReadOnlyList<Tile> tiles)
{
    public Area[] Areas { get; } = [.. tiles.Select(bag.Tiling.AreaOf)];

    /// <summary>With room for torn ends.</summary>
    public Area Drawn => Areas.Aggregate((all, area) => all.With(area)).Grown(Areas[0].Width / 4);

    public Picture Draw() => bag.Tiling.Draw(tiles, Drawn);

    /// <summary>The join with a shred of the page that is nearest to being made. Null if none is near.</summary>
    /// <param name="point">Where its first shred is held, in the pixels of the page.</param>
    public Landing? LandingOn(Page page, Vector2 point)
    {
        var spots = page.File.Spots;
        var toPage = Matrix3x2.CreateRotation((float)double.DegreesToRadians((90 * page.Quarters) + page.File.Slant));
        Matrix3x2.Invert(toPage, out var fromPage);
        var carried = tiles.Select(tile => bag.Poses.ShredOf(tile.Pose)).ToHashSet();
        var approaches =
            from spot in spots
            where !carried.Contains(bag.Poses.ShredOf(spot.Pose))
            let host = new Tile(spot.Pose, Vector2.Transform(spot.Area.Middle - point, fromPage))
            from guest in tiles
            select ApproachOf(host, guest);
        if (approaches.OfType<Approach>().MinBy(approach => approach.Miss) is not { } best)
        {
            return null;
        }

        Vector2 OnPage(Vector2 held) => point + Vector2.Transform(held, toPage);
        var (start, end) = bag.Tiling.AreaOf(best.Host).SeamWith(bag.Tiling.AreaOf(best.Guest.Moved(best.Move)));
        return new Landing(best.Join, OnPage(best.Move), (OnPage(start), OnPage(end)));
    }

    /// <summary>Chips slide along each other, and there a longer seam goes before a shorter one.</summary>
    private Approach? ApproachOf(Tile host, Tile guest)
    {
        var (apart, touching) = (
            guest.Middle - host.Middle,
            (bag.Tiling.SizeOf(host.Pose) + bag.Tiling.SizeOf(guest.Pose)) / 2
        );
        var reach = Math.Min(touching.X, touching.Y) / 2;
        if (Math.Abs(apart.X) > touching.X + reach || Math.Abs(apart.Y) > touching.Y + reach)
        {
            return null;
        }

        var isBeside = Math.Abs(apart.X) > touching.X / 2;
        var side = isBeside ? (apart.X > 0 ? Side.Right : Side.Left) : (apart.Y > 0 ? Side.Bottom : Side.Top);
        if (bag.Tiling.JoinAt(host.Pose, side, guest.Pose, apart.Y) is not { } join)
        {
            return null;
        }

        var move = bag.Tiling.ShiftOf(join) - apart;
        var isAtCorner = isBeside && Math.Abs(apart.Y) > touching.Y - reach;
        var miss = move.Length() + (isBeside ? Math.Abs(apart.Y) / touching.Y : 0);
        return move.Length() > reach || isAtCorner ? null : new Approach(join, host, guest, move, miss);
    }

    private sealed record Approach(Join Join, Tile Host, Tile Guest, Vector2 Move, float Miss);
}
