using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Edges;

/// <summary>Two edges that may have been torn from each other.</summary>
/// <param name="Second">It runs backwards.</param>
/// <param name="Drop">How many pixels further along the second one has its middle.</param>
internal readonly record struct Facing(EdgeImage First, EdgeImage Second, float Drop);

/// <summary>
/// How far the two sides of a shredder's tears agree: twice the correlation of a bulge with a hollow.
/// </summary>
internal static class Kinship
{
    /// <summary>In steps of an edge's image. A few deep bites must not decide.</summary>
    private const int Most = 32;

    /// <summary>In pixels. The corners are left out, as both chips turn away there.</summary>
    private const int Corner = 6;

    /// <summary>That of the jags, and that of the waves.</summary>
    /// <param name="tears">The rims of long edges.</param>
    public static float[] Of(IReadOnlyList<Facing> tears) =>
        [.. SideView.Cues.Select(cue => OfChannel(tears, Array.IndexOf(Rim.Channels, cue)))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float OfChannel(IReadOnlyList<Facing> tears, int channel)
    {
        int At(EdgeImage rim, int pixel) => Math.Clamp((int)rim.Values[(pixel * rim.Channels) + channel], -Most, Most);
        var (products, squares) = (0L, 1L);
        foreach (var (first, second, drop) in tears)
        {
            var mirror = (int)MathF.Round(((first.Length + second.Length) / 2f) + drop - 1);
            var end = Math.Min(first.Length, mirror + 1) - Corner;
            for (var pixel = Math.Max(0, mirror + 1 - second.Length) + Corner; pixel < end; pixel++)
            {
                var (one, other) = (At(first, pixel), At(second, mirror - pixel));
                products -= one * other;
                squares += ((one * one) + (other * other)) / 2;
            }
        }

        return Math.Max(0, 2f * products / squares);
    }
}
