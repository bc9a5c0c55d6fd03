using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;

namespace IslandGA.Engine.Reviewing;

/// <summary>A shred's picture, and the pixel at which its middle lies.</summary>
internal sealed record Tile(int Pose, double X, double Y);

/// <summary>The fragments that settled joins make, laid out in pixels and the right way up.</summary>
internal sealed class Worktable
{
    /// <summary>In the first shred's widths and heights: how far round a join its context reaches.</summary>
    private const double ContextAcross = 7;
    private const double ContextDown = 3;

    private readonly Bag _bag;
    private readonly (Tile[] Fragment, Tile Tile)[] _ofShreds;

    /// <param name="upright">For each shred, the pose in which the last search's pages have it.</param>
    public Worktable(Bag bag, Join[] settled, int[] upright)
    {
        (_bag, _ofShreds) = (bag, new (Tile[], Tile)[bag.Poses.Shreds]);
        var joinsOfShreds = settled
            .Concat(settled.Select(join => join.Reversed))
            .ToLookup(join => Poses.ShredOf(join.Pose));
        var fragments = new List<Tile[]>();
        foreach (var pose in upright.Where(pose => _ofShreds[Poses.ShredOf(pose)].Fragment is null))
        {
            var tiles = Spread(pose, joinsOfShreds);
            var turn = tiles
                .CountBy(tile => tile.Pose ^ upright[Poses.ShredOf(tile.Pose)])
                .MaxBy(votes => votes.Value)
                .Key;
            var fragment = tiles.Select(tile => Turned(tile, turn)).ToArray();
            Array.ForEach(fragment, tile => _ofShreds[Poses.ShredOf(tile.Pose)] = (fragment, tile));
            fragments.Add(fragment);
        }

        Fragments = [.. fragments.OrderByDescending(fragment => fragment.Length)];
    }

    public PoseSet Poses => _bag.Poses;

    /// <summary>The largest first. A single shred is one, too.</summary>
    public Tile[][] Fragments { get; }

    public int PoseOf(int shred) => _ofShreds[shred].Tile.Pose;

    /// <summary>The near parts of two fragments as a join would lay them, with its first shred at the origin.</summary>
    public Tile[] Around(Join join)
    {
        var (x, y) = _bag.ShiftOf(join);
        var (width, height) = _bag.SizeOf(join.Pose);
        var tiles = FragmentWith(new Tile(join.Pose, 0, 0)).Concat(FragmentWith(new Tile(join.Other, x, y)));
        bool IsNear(Tile tile) =>
            Math.Abs(tile.X) < ContextAcross * width && Math.Abs(tile.Y) < ContextDown * Math.Max(height, 3 * width);
        return
        [
            .. tiles
                .DistinctBy(tile => Poses.ShredOf(tile.Pose))
                .Where(tile => IsNear(tile) || tile.Pose == join.Other),
        ];
    }

    /// <summary>A shred's fragment, turned and moved so that the shred lies as given.</summary>
    private IEnumerable<Tile> FragmentWith(Tile wanted)
    {
        var (fragment, own) = _ofShreds[Poses.ShredOf(wanted.Pose)];
        var turn = own.Pose ^ wanted.Pose;
        var from = Turned(own, turn);
        return fragment
            .Select(tile => Turned(tile, turn))
            .Select(tile => new Tile(tile.Pose, tile.X - from.X + wanted.X, tile.Y - from.Y + wanted.Y));
    }

    private Tile Turned(Tile tile, int turn) =>
        new(tile.Pose ^ turn, Poses.SignX(turn) * tile.X, Poses.SignY(turn) * tile.Y);

    /// <summary>Follows the joins outwards from one pose.</summary>
    private List<Tile> Spread(int first, ILookup<int, Join> joinsOfShreds)
    {
        var (tiles, reached) = (new List<Tile> { new(first, 0, 0) }, new HashSet<int> { Poses.ShredOf(first) });
        for (var next = 0; next < tiles.Count; next++)
        {
            var tile = tiles[next];
            var joins = joinsOfShreds[Poses.ShredOf(tile.Pose)].Select(join => join.SeenFrom(tile.Pose, Poses));
            foreach (var join in joins.Where(join => reached.Add(Poses.ShredOf(join.Other))))
            {
                var (x, y) = _bag.ShiftOf(join);
                tiles.Add(new Tile(join.Other, tile.X + x, tile.Y + y));
            }
        }

        return tiles;
    }
}
