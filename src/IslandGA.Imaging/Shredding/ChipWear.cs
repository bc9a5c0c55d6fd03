using System.Numerics;
using System.Runtime.CompilerServices;
using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>
/// What has happened to one chip since it was torn. A point on it is measured from its midline and from its head.
/// </summary>
internal sealed class ChipWear
{
    /// <summary>An end is crushed so many times as deep as a long edge is rubbed.</summary>
    private const float DeeperAtEnds = 3;

    /// <summary>In standard deviations: only the peaks of the patches lose their print.</summary>
    private const float RubbedFrom = 1.5f;

    private const float DarkestFold = 0.6f;
    private const float DarkestFringe = 0.8f;
    private const float PalestPatch = 0.15f;

    private readonly Row[] _rows;
    private readonly float _rubbing;
    private readonly float _slopeOfFolds;

    public ChipWear(int rows, float width, Roughness rough, Rng random)
    {
        float[] Line(float deviation, float wave) => Wobble.Line(rows, deviation, wave * width, random);
        float[] About(float mean, float wave) => Array.ConvertAll(Line(0.6f, wave), part => mean * MathF.Exp(part));
        var bow = Line(rough.Bow * width * random.Between(0, 2), 5);
        var meanBow = bow.Average();
        var (creases, twist) = (Line(rough.Creasing * width, 2), Line(rough.Creasing, 2));
        var folds = Line(rough.Folds, random.Between(0.2f, 1));
        float[][] rims = [About(rough.Rim * width, 0.5f), About(rough.Rim * width, 0.5f)];
        float[] Fringe() => About(rough.Fringe * random.NextFraction(), 0.6f);
        float[][] fringes = [Fringe(), Fringe()];
        float[][] patches = [Line(1, 0.2f), Line(1, 0.2f)];

        // Paper that bends turns its rows, unless it buckles.
        var stiffness = random.NextFraction();
        Row RowOf(int y) =>
            new(
                Shift: new Vector2(bow[y] - meanBow, creases[y]),
                Slope: twist[y] - (stiffness * (bow.At(y + 0.5f) - bow.At(y - 0.5f))),
                Light: 1 - Math.Clamp(folds[y], 0, DarkestFold),
                Rims: new Vector2(rims[0][y], rims[1][y]),
                Fringes: Vector2.Min(new Vector2(fringes[0][y], fringes[1][y]), new Vector2(DarkestFringe)),
                Patches: new Vector2(patches[0][y], patches[1][y])
            );
        _rows = [.. Enumerable.Range(0, rows).Select(RowOf)];
        (_slopeOfFolds, _rubbing) = (random.NextGaussian(), rough.Rubbing * random.Between(0, 2));
    }

    /// <summary>Where a point lay while the chip was flat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Flattened(Vector2 point)
    {
        ref var row = ref RowAt(point.Y);
        return point + row.Shift + new Vector2(0, point.X * row.Slope);
    }

    /// <param name="inFringe">From 1 at the paper's edge to 0 where the fringe ends.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float LightAt(Vector2 point, float inFringe) =>
        RowAt(point.Y + (_slopeOfFolds * point.X)).Light - (inFringe * OfSide(RowAt(point.Y).Fringes, point));

    /// <summary>From 0 to 1.</summary>
    /// <param name="inside">
    /// How far the point lies from where the print parted: at the long edges, and at the ends.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float PrintLeftAt(Vector2 point, Vector2 inside)
    {
        var rim = OfSide(RowAt(point.Y).Rims, point);
        var atEdges = (inside + new Vector2(0.5f)) / (Vector2.One + (2 * rim * new Vector2(1, DeeperAtEnds)));
        var patch = Math.Abs(RowAt(point.Y + point.X).Patches.X * RowAt(point.Y - point.X).Patches.Y);
        return float.ClampNative(float.MinNative(atEdges.X, atEdges.Y), 0, 1)
            * float.ClampNative(1 - (_rubbing * (patch - RubbedFrom)), PalestPatch, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float OfSide(Vector2 leftAndRight, Vector2 point) => point.X < 0 ? leftAndRight.X : leftAndRight.Y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Row RowAt(float y) =>
        ref _rows[float.ConvertToIntegerNative<int>(float.ClampNative(y, 0, _rows.Length - 1))];

    /// <param name="Rims">At the left edge and at the right one, like the fringes.</param>
    /// <param name="Patches">Two lines that run along the diagonals. Their product is the pattern.</param>
    private readonly record struct Row(
        Vector2 Shift,
        float Slope,
        float Light,
        Vector2 Rims,
        Vector2 Fringes,
        Vector2 Patches
    );
}
