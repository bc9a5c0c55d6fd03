using System.Runtime.CompilerServices;
using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>Smooth random lines, with a value for each pixel.</summary>
internal static class Wobble
{
    /// <summary>The standard deviation of a uniform cubic B-spline through draws of deviation one.</summary>
    private const float SpreadOfSpline = 0.69f;

    /// <param name="wave">In pixels: about the distance from a crest to a trough.</param>
    public static float[] Line(int length, float deviation, float wave, Rng random)
    {
        var spacing = Math.Max(wave / 2, 0.75f);
        var knots = new float[(int)(length / spacing) + 5];
        foreach (ref var knot in knots.AsSpan())
        {
            knot = random.NextGaussian() * deviation / SpreadOfSpline;
        }

        var (line, start) = (new float[length], random.NextFraction());
        for (var at = 0; at < length; at++)
        {
            var place = start + (at / spacing);
            var (knot, after) = ((int)place, place - MathF.Floor(place));
            var before = 1 - after;
            line[at] =
                (knots[knot] * Outer(before))
                + (knots[knot + 1] * Inner(after))
                + (knots[knot + 2] * Inner(before))
                + (knots[knot + 3] * Outer(after));
        }

        return line;
    }

    /// <summary>Between its pixels too. Beyond its ends, a line goes on as it ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(this float[] line, float place)
    {
        place = float.ClampNative(place, 0, line.Length - 1.001f);
        var pixel = float.ConvertToIntegerNative<int>(place);
        return line[pixel] + ((place - pixel) * (line[pixel + 1] - line[pixel]));
    }

    private static float Outer(float nearness) => nearness * nearness * nearness / 6;

    private static float Inner(float distance) => (2f / 3) - (distance * distance * (1 - (distance / 2)));
}
