using IslandGA.Core.Layouts;

namespace IslandGA.Core.Fragments;

/// <summary>The smallest rectangle around some cells. All four bounds are inclusive.</summary>
internal readonly record struct Box(int Left, int Top, int Right, int Bottom)
{
    public static Box At(int x, int y) => new(x, y, x, y);

    public Box With(Box other) =>
        new(
            Math.Min(Left, other.Left),
            Math.Min(Top, other.Top),
            Math.Max(Right, other.Right),
            Math.Max(Bottom, other.Bottom)
        );

    public Box Moved(int x, int y) => new(Left + x, Top + y, Right + x, Bottom + y);

    public Box Mirrored(int signX, int signY) =>
        new(signX > 0 ? Left : -Right, signY > 0 ? Top : -Bottom, signX > 0 ? Right : -Left, signY > 0 ? Bottom : -Top);

    /// <summary>Whether a cell lies in it or next to it.</summary>
    public bool Touches(int x, int y) => x >= Left - 1 && x <= Right + 1 && y >= Top - 1 && y <= Bottom + 1;

    public bool Fits(PageFormat format) => Right - Left < format.Columns && Bottom - Top < format.Rows;
}
