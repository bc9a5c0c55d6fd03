namespace IslandGA.Imaging;

/// <summary>A rectangle of a picture's pixels.</summary>
internal readonly record struct Area(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    /// <summary>The same once the picture has made a quarter turn clockwise.</summary>
    public Area QuarterTurnedIn(Picture picture) => new(picture.Height - Y - Height, X, Height, Width);

    /// <summary>The same once the picture stands on its head.</summary>
    public Area UpsideDownIn(Picture picture) => this with { X = picture.Width - Right, Y = picture.Height - Bottom };

    public Area Moved(int right, int down) => this with { X = X + right, Y = Y + down };

    public Area Grown(int rim) => new(X - rim, Y - rim, Width + (2 * rim), Height + (2 * rim));

    /// <summary>The smallest area that holds both.</summary>
    public Area With(Area other) =>
        Between(
            Math.Min(X, other.X),
            Math.Min(Y, other.Y),
            Math.Max(Right, other.Right),
            Math.Max(Bottom, other.Bottom)
        );

    /// <summary>The part that lies in the other.</summary>
    public Area Within(Area other) =>
        Between(
            Math.Max(X, other.X),
            Math.Max(Y, other.Y),
            Math.Min(Right, other.Right),
            Math.Min(Bottom, other.Bottom)
        );

    public bool Overlaps(Area other) => Within(other) is { Width: > 0, Height: > 0 };

    private static Area Between(int left, int top, int right, int bottom) => new(left, top, right - left, bottom - top);
}
