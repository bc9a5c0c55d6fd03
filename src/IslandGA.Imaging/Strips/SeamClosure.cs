namespace IslandGA.Imaging.Strips;

/// <summary>
/// How much closer two strips must come, from place to place along their seam. A tear leaves each speck of print on one
/// strip or the other, so the seam is closed when the strokes that cross it touch, and no ink lies on ink.
/// </summary>
internal sealed class SeamClosure
{
    /// <summary>In pixels: about a line of text.</summary>
    private const int Stretch = 50;

    /// <summary>In pixels, either way.</summary>
    private const int Most = 5;

    /// <summary>In pixels: what the blade and the scanner's blur leave of a gap in a stroke.</summary>
    private const int Touching = 1;

    /// <summary>The merits are counted in rows whose strokes touch.</summary>
    private const float PriceOfOverlap = 1;
    private const float PriceOfChange = 2;
    private const float PriceOfMoving = 0.05f;

    private readonly float[] _closures;

    /// <param name="distance">How far the right picture's left side lies from the left one's.</param>
    public SeamClosure(Picture left, Picture right, int distance, Colour paper)
    {
        var closures = Enumerable.Range(-Most, (2 * Most) + 1).ToArray();
        var gaps = Enumerable
            .Range(0, left.Height)
            .Select(y => distance + OutermostInk(right, y, -1, paper) - OutermostInk(left, y, 1, paper) - 1);
        float[] MeritsOf(int[] stretch) =>
            Array.ConvertAll(closures, closure =>
                stretch.Sum(gap => MeritOf(gap - closure)) - (PriceOfMoving * closure * closure)
            );
        var path = SmoothestPath.Through([.. gaps.Chunk(Stretch).Select(MeritsOf)], PriceOfChange);
        _closures = RowProfile.Smoothed(Array.ConvertAll(path, choice => (float)closures[choice]));
    }

    public float At(int y) => RowProfile.Between(_closures, ((float)y / Stretch) - 0.5f);

    private static float MeritOf(int gap) =>
        Math.Abs(gap - Touching) switch
        {
            0 => 1,
            1 => 0.5f,
            _ => gap < Touching ? -PriceOfOverlap : 0,
        };

    /// <summary>The column of a row's last ink towards one side, or the middle one if that half has none.</summary>
    private static int OutermostInk(Picture strip, int y, int direction, Colour paper)
    {
        var x = direction > 0 ? strip.Width - 1 : 0;
        while (x != strip.Width / 2 && 2 * strip[x, y].Grey >= paper.Grey)
        {
            x -= direction;
        }

        return x;
    }
}
