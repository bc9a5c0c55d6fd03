using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;

namespace IslandGA.Workbench.Pictures;

/// <summary>
/// The fragments that some joins make, laid out in pixels when they are asked for. Any thread may ask.
/// </summary>
internal sealed class Fragments
{
    private readonly Bag _bag;
    private readonly ILookup<int, Join> _joinsOfShreds;
    private readonly (int Name, int Size)[] _ofShreds;

    public Fragments(Bag bag, IReadOnlyCollection<Join> joins)
    {
        _bag = bag;
        _joinsOfShreds = joins.Concat(joins.Select(join => join.Reversed)).ToLookup(join => Poses.ShredOf(join.Pose));
        var groups = new DisjointSets(Poses.Shreds);
        foreach (var join in joins)
        {
            groups.Unite(Poses.ShredOf(join.Pose), Poses.ShredOf(join.Other));
        }

        _ofShreds =
        [
            .. Enumerable.Range(0, Poses.Shreds).Select(shred => (groups.LowestWith(shred), groups.SizeWith(shred))),
        ];
    }

    private PoseSet Poses => _bag.Poses;

    /// <summary>The same for all poses in one fragment.</summary>
    public int NameWith(int pose) => _ofShreds[Poses.ShredOf(pose)].Name;

    public int SizeWith(int pose) => _ofShreds[Poses.ShredOf(pose)].Size;

    /// <summary>As a pose sees them.</summary>
    public IEnumerable<Join> JoinsOf(int pose) =>
        _joinsOfShreds[Poses.ShredOf(pose)].Select(join => join.SeenFrom(pose, Poses));

    /// <summary>
    /// Follows the joins outwards from one tile, which comes first, for as long as they lead to wanted ones.
    /// </summary>
    public List<Tile> From(Tile first, Func<Tile, bool> isWanted)
    {
        var (tiles, reached) = (new List<Tile> { first }, new HashSet<int> { Poses.ShredOf(first.Pose) });
        for (var next = 0; next < tiles.Count; next++)
        {
            var (pose, middle) = tiles[next];
            var neighbours = JoinsOf(pose).Select(join => new Tile(join.Other, middle + _bag.Tiling.ShiftOf(join)));
            tiles.AddRange(neighbours.Where(tile => isWanted(tile) && reached.Add(Poses.ShredOf(tile.Pose))));
        }

        return tiles;
    }
}
