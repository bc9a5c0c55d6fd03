namespace IslandGA.Imaging.Strips;

/// <summary>
/// How well the ink on the two sides of a vertical cut agrees at a shift. A deep band sees the lines of text. A shallow
/// one sees the strokes that cross, which tell one line from the next, and is hardly misled by those that slant.
/// </summary>
internal sealed class Seam
{
    /// <summary>Two edges with less than this share of full agreement have nothing in common, and stay level.</summary>
    public const float LeastAgreement = 0.15f;

    /// <summary>In shares of the narrower shred's width.</summary>
    private static readonly double[] Depths = [0.25, 0.08];

    /// <summary>A shift of so many times the usual one must agree twice as well as none.</summary>
    private const float Unusual = 4;

    private readonly (float[] Left, float[] Right)[] _bands;

    public Seam(Picture left, Picture right) =>
        _bands = [
            .. Depths
                .Select(share => Math.Max(1, (int)(share * Math.Min(left.Width, right.Width))))
                .Select(depth => (RowProfile.Of(left, left.Width - depth, depth), RowProfile.Of(right, 0, depth))),
        ];

    public float Agreement(int shift, int top = 0, int bottom = int.MaxValue) =>
        _bands.Sum(band => RowProfile.Agreement(band.Left, band.Right, shift, top, bottom));

    /// <summary>
    /// How far below the left shred's ink the right one's lies. Null unless they clearly have something in common.
    /// </summary>
    /// <param name="slack">The most that is thought possible.</param>
    /// <param name="usual">How far other seams are out of line.</param>
    public int? BestShift(int slack, int usual)
    {
        float Plausibility(int shift) => 1 / (1 + MathF.Pow(shift / (Unusual * (usual + 1)), 2));
        var best = Enumerable.Range(-slack - 1, (2 * slack) + 3).MaxBy(shift => Agreement(shift) * Plausibility(shift));
        var most = _bands.Sum(band => RowProfile.MostAgreement(band.Left, band.Right));
        return Agreement(best) > LeastAgreement * most ? best : null;
    }
}
