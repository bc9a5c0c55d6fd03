using System.Collections.Concurrent;
using System.Numerics;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;

namespace IslandGA.Workbench.Asking;

/// <summary>
/// Tells whether an eye can judge a join: both shreds have ink near the stretch of edge that they share.
/// </summary>
internal sealed class Legibility(Bag bag)
{
    /// <summary>Ink is darker than this share of its paper's grey.</summary>
    private const double Dark = 0.7;

    /// <summary>
    /// Of a shred's shorter side: how deep it is looked at, and the rim that a shadow may have darkened.
    /// </summary>
    private const float Depth = 0.5f;
    private const float Rim = 0.04f;

    /// <summary>In squares of that depth: less ink is a speck.</summary>
    private const float Speck = 0.02f;

    private readonly ConcurrentDictionary<int, Profiles> _ofPoses = [];

    public bool CanJudge(Join join) => HasInkAlong(join) && HasInkAlong(join.Reversed);

    private bool HasInkAlong(Join join)
    {
        var own = bag.Tiling.AreaOf(new Tile(join.Pose, Vector2.Zero));
        var shared = own.Within(bag.Tiling.AreaOf(new Tile(join.Other, bag.Tiling.ShiftOf(join))));
        var (first, length) =
            join.Side.Axis == Axis.Across ? (shared.Y - own.Y, shared.Height) : (shared.X - own.X, shared.Width);
        var profiles = _ofPoses.GetOrAdd(join.Pose, ProfilesOf);
        var inked = profiles.OfSides[(int)join.Side].Skip(first).Take(length).Sum(count => count);
        return inked > Speck * profiles.Depth * profiles.Depth;
    }

    private Profiles ProfilesOf(int pose)
    {
        var picture = bag.Tiling.WritingOn(pose);
        var (width, height, darkest) = (picture.Width, picture.Height, Dark * picture.Paper().Grey);
        var (depth, rim) = ((int)(Depth * Math.Min(width, height)), (int)(Rim * Math.Min(width, height)));
        ushort[][] ofSides = [new ushort[height], new ushort[width], new ushort[height], new ushort[width]];
        void Count(Side side, int along, int inside) => ofSides[(int)side][along] += (ushort)(inside < depth ? 1 : 0);
        for (var y = rim; y < height - rim; y++)
        {
            for (var x = rim; x < width - rim; x++)
            {
                if (picture[x, y].Grey < darkest)
                {
                    Count(Side.Right, y, width - 1 - x);
                    Count(Side.Bottom, x, height - 1 - y);
                    Count(Side.Left, y, x);
                    Count(Side.Top, x, y);
                }
            }
        }

        return new Profiles(depth, ofSides);
    }

    /// <param name="OfSides">For each pixel along each side, the inked ones behind it.</param>
    private sealed record Profiles(int Depth, ushort[][] OfSides);
}
