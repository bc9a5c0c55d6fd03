using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Pictures;

/// <summary>A join as it would read. Its pixels are counted from the middle of its first shred.</summary>
internal sealed class Glimpse
{
    /// <summary>A chip or a strip is at least so many times as long as it is wide.</summary>
    private const float Slender = 2.5f;

    /// <summary>
    /// In widths of such a one: a few letters to either side of the cut, and the length of a usual chip.
    /// </summary>
    private const float LeastAcross = 3.5f;
    private const float LeastDown = 5;
    private const float MostDown = 12;

    /// <summary>The same in widths and heights of a grid's shred.</summary>
    private static readonly Vector2 LeastOfCells = new(2.6f, 1.7f);

    /// <summary>So many times as much is drawn, for a frame that has room for more.</summary>
    private static readonly Vector2 Spare = new(2.6f, 1.6f);

    private readonly Bag _bag;
    private readonly Tile _own;
    private readonly Tile _other;

    public Glimpse(Bag bag, Join join)
    {
        (_bag, _own, _other) = (bag, new Tile(join.Pose, Vector2.Zero), new Tile(join.Other, bag.Tiling.ShiftOf(join)));
        Seam = bag.Tiling.AreaOf(_own).SeamWith(bag.Tiling.AreaOf(_other));
        var (width, height) = (bag.Tiling.SizeOf(join.Pose).X, bag.Tiling.SizeOf(join.Pose).Y);
        Least =
            height < Slender * width && bag.Tiling.HasRows
                ? LeastOfCells * bag.Tiling.SizeOf(join.Pose)
                : new Vector2(LeastAcross * width, Math.Clamp(height + width, LeastDown * width, MostDown * width));
        var size = Vector2.Max(Spare * Least, Seam.End - Seam.Start + new Vector2(width));
        Drawn = new Area(0, 0, (int)size.X, (int)size.Y).CentredOn(Middle);
    }

    public (Vector2 Start, Vector2 End) Seam { get; }

    /// <summary>What has to be in sight round the seam's middle. A strip is longer, and is moved along.</summary>
    public Vector2 Least { get; }

    public Area Drawn { get; }

    private Vector2 Middle => (Seam.Start + Seam.End) / 2;

    /// <summary>
    /// Each shred with what lies round it now on its own side of the cut, and with what is settled beyond that.
    /// </summary>
    public Picture Draw(Fragments joined, Fragments settled)
    {
        bool IsInSight(Tile tile) => _bag.Tiling.AreaOf(tile).Overlaps(Drawn);
        var isAcross = Seam.End.X == Seam.Start.X;
        bool IsBeside(Tile tile, Tile first) =>
            isAcross
                ? (tile.Middle.X - Middle.X) * (first.Middle.X - Middle.X) > 0
                : (tile.Middle.Y - Middle.Y) * (first.Middle.Y - Middle.Y) > 0;
        Tile[] wanted =
        [
            .. joined.From(_own, IsInSight).Where(tile => IsBeside(tile, _own)),
            .. joined.From(_other, IsInSight).Where(tile => IsBeside(tile, _other)),
            .. settled.From(_own, IsInSight),
            .. settled.From(_other, IsInSight),
        ];

        List<Tile> laid = [_own, _other];
        foreach (var tile in wanted.Where(tile => !laid.Exists(earlier => Excludes(earlier, tile))))
        {
            laid.Add(tile);
        }

        return _bag.Tiling.Draw(laid, Drawn);
    }

    private bool Excludes(Tile one, Tile other)
    {
        var shared = _bag.Tiling.AreaOf(one).Within(_bag.Tiling.AreaOf(other));
        return _bag.Poses.ShredOf(one.Pose) == _bag.Poses.ShredOf(other.Pose)
            || Math.Min(shared.Width, shared.Height) > _bag.Tiling.SizeOf(one.Pose).X / 2;
    }
}
