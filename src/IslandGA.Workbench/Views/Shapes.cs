using System.Numerics;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Views;

/// <summary>As lists of numbers, in which a canvas takes them.</summary>
internal static class Shapes
{
    public static int[] Of(Area area) => [area.X, area.Y, area.Width, area.Height];

    public static double[] Of(Vector2 point) => [Math.Round(point.X, 1), Math.Round(point.Y, 1)];

    public static double[] Of((Vector2 Start, Vector2 End) line) => [.. Of(line.Start), .. Of(line.End)];
}
