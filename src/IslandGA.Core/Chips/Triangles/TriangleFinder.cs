using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>Finds the triangles that some joins make on one flank. It serves one thread.</summary>
internal sealed class TriangleFinder(ScoredJoin[] joins, Berths berths, ChipSizes sizes, Flank flank)
{
    /// <summary>In nats. Three joins that gain less together are too common to tell.</summary>
    private const float LeastNats = 1;

    private const int None = -1;

    private readonly Closure _closure = new(sizes);

    /// <summary>For each join, the third chip and its offset.</summary>
    private readonly (int Third, int Offset)[] _outwards = Array.ConvertAll(joins, scored =>
        (flank.Outwards(scored.Join).Other, flank.Outwards(scored.Join).Offset)
    );

    /// <summary>By the third chip: one of its joins with the upper chip in hand. Each leads to the next.</summary>
    private readonly int[] _firstWith = [.. Enumerable.Repeat(None, sizes.Poses.Count)];
    private readonly int[] _next = new int[joins.Length];

    public Triangle[] All()
    {
        var found = new List<Triangle>();
        for (var upper = 0; upper < sizes.Poses.Count; upper++)
        {
            var beside = berths.At(upper, flank.Low);
            foreach (var join in beside)
            {
                ref var first = ref _firstWith[_outwards[join].Third];
                (_next[join], first) = (first, join);
            }

            foreach (var ends in berths.At(upper, Berth.Foot))
            {
                AddThoseOf(ends, found);
            }

            foreach (var join in beside)
            {
                _firstWith[_outwards[join].Third] = None;
            }
        }

        return [.. found];
    }

    private void AddThoseOf(int ends, List<Triangle> found)
    {
        var (join, nats) = joins[ends];
        var reach = sizes.DropOf(join);
        foreach (var lower in berths.At(join.Other, flank.High))
        {
            var (third, offset) = _outwards[lower];
            for (var upper = _firstWith[third]; upper != None; upper = _next[upper])
            {
                var miss = _outwards[upper].Offset - reach - offset;
                if (_closure.Allows(miss) && nats + joins[upper].Score + joins[lower].Score > LeastNats)
                {
                    found.Add(new Triangle(ends, upper, lower, _closure.ClosenessOf(miss)));
                }
            }
        }
    }
}
