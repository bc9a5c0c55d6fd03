using IslandGA.Core.Layouts;

namespace IslandGA.Core.Costs;

/// <summary>How far each join of a grid can be trusted: as far as the seam that it is part of.</summary>
public sealed class Confidence
{
    /// <summary>From here on, a join of any cut is shown as sure.</summary>
    internal const double Sure = 0.95;

    /// <summary>
    /// The joins of a seam repeat each other's evidence, and raw odds are too bold. Both fitted on real pages.
    /// </summary>
    private const float Agreement = 0.25f;
    private const float Caution = 0.55f;

    private readonly Layout _layout;
    private readonly double?[] _joins;

    public Confidence(JoinOdds odds, Layout layout, PoseSet poses)
    {
        _layout = layout;
        _joins = new double?[layout.Cells.Length * 2];
        var prior = PriorOf(poses);
        var (numbers, links) = (new List<int>(), new List<Link>());
        for (var join = 0; join < _joins.Length; join++)
        {
            var (cell, side) = (join / 2, (Side)(join % 2));
            if (layout.Cells[cell] != PoseSet.Blank && layout.Beside(cell, side) is not PoseSet.Blank and var other)
            {
                numbers.Add(join);
                links.Add(
                    new Link(
                        cell,
                        layout.Format.Beside(cell, side),
                        odds.LogOdds(layout.Cells[cell], side, other) + prior
                    )
                );
            }
        }

        foreach (var (join, evidence) in numbers.Zip(Seams.EvidenceFor(links, layout.Cells.Length)))
        {
            _joins[join] = Statistics.ChanceOf(Caution * (evidence - prior));
        }
    }

    /// <summary>From 0 to 1; null if that side of the cell has no join.</summary>
    public double? OfJoin(int cell, Side side)
    {
        if (side.IsForward)
        {
            return _joins[(cell * 2) + (int)side];
        }

        var other = _layout.Format.Beside(cell, side);
        return other < 0 ? null : OfJoin(other, side.Opposite);
    }

    /// <summary>The mean over the shred's joins; 0 if it touches no other.</summary>
    public double OfShredAt(int cell) => Sides.All.ToArray().Average(side => OfJoin(cell, side)) ?? 0;

    /// <summary>That of a seam, from the log odds of its joins.</summary>
    internal static double OfSeam(IEnumerable<float> joins, PoseSet poses)
    {
        var prior = PriorOf(poses);
        return Statistics.ChanceOf(Caution * (joins.Sum(logOdds => logOdds + prior) - prior));
    }

    private static float PriorOf(PoseSet poses) => Agreement * MathF.Log(poses.Count);
}
