using IslandGA.Core.Layouts;

namespace IslandGA.Imaging.Writing;

/// <summary>
/// An empty cell that ink runs into is a lost shred, and is hatched so that nobody takes it for blank paper.
/// </summary>
internal static class Holes
{
    /// <param name="neighbourAt">The shred on a side of the empty cell, if any.</param>
    /// <param name="axis">If given, only the neighbours along it count.</param>
    public static bool IsOne(Func<Side, Picture?> neighbourAt, Axis? axis, Colour paper) =>
        Sides
            .All.ToArray()
            .Any(side =>
                side.Axis == (axis ?? side.Axis)
                && neighbourAt(side) is { } shred
                && HasInkAt(shred, side.Opposite, paper)
            );

    public static Picture Hatching(int width, int height) =>
        Picture.Drawn(width, height, isGrey: true, (x, y) =>
            (x + y) % 12 < 2 ? new Colour(150, 150, 150) : new Colour(225, 225, 225)
        );

    private static bool HasInkAt(Picture shred, Side side, Colour paper)
    {
        var edge =
            side.Axis == Axis.Across
                ? Enumerable.Range(0, shred.Height).Select(y => shred[side.IsForward ? shred.Width - 1 : 0, y])
                : Enumerable.Range(0, shred.Width).Select(x => shred[x, side.IsForward ? shred.Height - 1 : 0]);
        return edge.Count(pixel => pixel.Grey < paper.Grey / 2) >= 2;
    }
}
