using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>What a join's triangles multiply its odds by, on its two flanks.</summary>
internal readonly record struct Support(float Right, float Left)
{
    public static Support Neutral => new(1, 1);
}

/// <summary>
/// The chance of each of some joins, by belief propagation. A berth has one neighbour, so rivals lower each other. A
/// true join is in two triangles, so it rises with the other joins of those.
/// </summary>
internal sealed class Beliefs
{
    /// <summary>The odds that a berth's true neighbour is not listed.</summary>
    private const double Unlisted = 0.3;

    /// <summary>The support of a flank without a triangle: the true one may have a join that is not listed.</summary>
    private const float Unsupported = 0.15f;

    /// <summary>The offsets of a triangle are told apart more finely than those of one join, by this factor.</summary>
    private const float Finer = 1.3f;

    /// <summary>
    /// The log odds that a nat is worth. The networks do not know which letters this page has again and again.
    /// </summary>
    private const float Caution = 0.85f;

    private const float MostSupport = 1e5f;

    /// <summary>What a join that is beyond doubt gains.</summary>
    public const float MostNats = 30;

    /// <summary>So many rows of offset are one way for two chips to lie.</summary>
    private const float RowsOfPlacing = 3.5f;

    private readonly Berths _berths;
    private readonly float _placings;

    /// <summary>For each join, its odds by its own evidence.</summary>
    private readonly float[] _own;

    /// <summary>For each join, what its rivals leave of its odds: at its first chip, and at its second.</summary>
    private readonly float[] _leftByFirst;
    private readonly float[] _leftBySecond;

    /// <summary>For each flank.</summary>
    private readonly Triangle[][] _triangles = new Triangle[2][];
    private readonly float[][] _supports;

    /// <param name="joins">Read to the right or downwards.</param>
    /// <param name="supports">Those that they start with.</param>
    /// <param name="rivals">The poses that a neighbour is one of.</param>
    public Beliefs(ScoredJoin[] joins, Support[] supports, ChipSizes sizes, int rivals)
    {
        _berths = new Berths(Array.ConvertAll(joins, scored => scored.Join), sizes.Poses);
        _placings = rivals * ((float)sizes.Pitch / ChipSizes.StepsOfRow) / RowsOfPlacing;
        _own = Array.ConvertAll(joins, scored =>
            MathF.Exp(Caution * Math.Min(scored.Score, MostNats))
            / (scored.Join.Side == Side.Right ? _placings : rivals)
        );
        (_leftByFirst, _leftBySecond) = (new float[joins.Length], new float[joins.Length]);
        Array.Fill(_leftBySecond, 1);
        _supports = [Array.ConvertAll(supports, one => one.Right), Array.ConvertAll(supports, one => one.Left)];
        Cores.ForEach(2, flank =>
            _triangles[flank] = new TriangleFinder(joins, _berths, sizes, Flank.Both[flank]).All()
        );
        Compete();
        Compete();
    }

    public Support SupportOf(int join) => new(_supports[0][join], _supports[1][join]);

    public float ChanceOf(int join) => ChanceAt(Contested(join) * _supports[0][join] * _supports[1][join]);

    /// <summary>Passes every belief one triangle further.</summary>
    public void Propagate()
    {
        var heard = new float[2][];
        Cores.ForEach(2, flank => heard[flank] = SupportsOn(flank));
        heard.CopyTo(_supports, 0);
        Compete();
    }

    private static float ChanceAt(double odds) => (float)(odds / (1 + odds));

    private double Contested(int join) => (double)_own[join] * _leftByFirst[join] * _leftBySecond[join];

    private void Compete()
    {
        Compete(_berths.OfFirsts, _leftBySecond, _leftByFirst);
        Compete(_berths.OfSeconds, _leftByFirst, _leftBySecond);
    }

    /// <summary>At one chip of each join, given what the rivals at the other have left.</summary>
    private void Compete(int[] berths, float[] leftElsewhere, float[] left)
    {
        var (rights, lefts, sums) = (_supports[0], _supports[1], new double[_berths.Count]);
        double ClaimOf(int join) => (double)_own[join] * rights[join] * lefts[join] * leftElsewhere[join];
        for (var join = 0; join < berths.Length; join++)
        {
            sums[berths[join]] += ClaimOf(join);
        }

        for (var join = 0; join < berths.Length; join++)
        {
            left[join] = (float)(1 / (Unlisted + Math.Max(sums[berths[join]] - ClaimOf(join), 0)));
        }
    }

    /// <summary>A join tells a flank only what it knows without that flank, or it would hear its own echo.</summary>
    private float[] SupportsOn(int flank)
    {
        var (before, opposite) = (_supports[flank], _supports[1 - flank]);
        var (chances, supports) = (new float[before.Length], new float[before.Length]);
        for (var join = 0; join < chances.Length; join++)
        {
            chances[join] = ChanceAt(Contested(join) * opposite[join]);
        }

        foreach (var (ends, upper, lower, closeness) in _triangles[flank])
        {
            supports[ends] += closeness * chances[upper] * chances[lower];
            supports[upper] += closeness * chances[ends] * chances[lower];
            supports[lower] += closeness * chances[ends] * chances[upper];
        }

        // Going only half of the way, by ratio, keeps rivals from taking turns.
        for (var join = 0; join < supports.Length; join++)
        {
            var heard = Math.Min(Unsupported + (Finer * _placings * supports[join]), MostSupport);
            supports[join] = MathF.Sqrt(before[join] * heard);
        }

        return supports;
    }
}
