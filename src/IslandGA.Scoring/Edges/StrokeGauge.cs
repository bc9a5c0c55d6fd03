using System.Runtime.CompilerServices;
using IslandGA.Core;

namespace IslandGA.Scoring.Edges;

/// <summary>Measures how wide strokes are.</summary>
internal static class StrokeGauge
{
    /// <summary>Finer strokes on a smaller share of the chips are specks and rules.</summary>
    private const double ShareOfFinest = 0.25;

    /// <summary>In pixels, of the finest print on some chips; zero if they have none.</summary>
    public static float FinestIn(ParallelQuery<GreyImage> inks) =>
        inks.Select(WidthOfStrokes).Where(width => width > 0).Quantile(ShareOfFinest);

    /// <summary>
    /// Twice their area over their outline. Steps along pixels make an outline 4/π of its length on average.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float WidthOfStrokes(GreyImage ink)
    {
        bool IsDark(int pixel) => ink.Pixels[pixel] >= GreyImage.HalfInk;
        var (area, outline) = (0, 0);
        for (var pixel = ink.Width; pixel < ink.Pixels.Length; pixel++)
        {
            var isDark = IsDark(pixel);
            area += isDark ? 1 : 0;
            outline += isDark != IsDark(pixel - ink.Width) ? 1 : 0;
            outline += pixel % ink.Width > 0 && isDark != IsDark(pixel - 1) ? 1 : 0;
        }

        return outline == 0 ? 0 : 2 * area / (outline * MathF.PI / 4);
    }
}
