using System.Numerics;

namespace IslandGA.Imaging;

/// <summary>A rectangle of a picture's pixels.</summary>
internal readonly record struct Area(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public Vector2 Middle => new(X + (Width / 2f), Y + (Height / 2f));

    /// <summary>Clockwise, from the top left.</summary>
    public Vector2[] Corners => [new(X, Y), new(Right, Y), new(Right, Bottom), new(X, Bottom)];

    /// <summary>A clockwise turn about its middle.</summary>
    public Matrix3x2 TurnBy(double degrees) =>
        Matrix3x2.CreateRotation((float)double.DegreesToRadians(degrees), Middle);

    /// <summary>The smallest that holds them all.</summary>
    public static Area Around(IEnumerable<Vector2> points) =>
        points
            .Select(point => new Area((int)MathF.Round(point.X), (int)MathF.Round(point.Y), 0, 0))
            .Aggregate((all, one) => all.With(one));

    public Area CentredOn(Vector2 middle) =>
        this with
        {
            X = (int)MathF.Round(middle.X - (Width / 2f)),
            Y = (int)MathF.Round(middle.Y - (Height / 2f)),
        };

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

    /// <summary>The line between two that touch, or nearly. It runs the way in which they overlap most.</summary>
    public (Vector2 Start, Vector2 End) SeamWith(Area other)
    {
        var shared = Within(other);
        var half =
            shared.Height > shared.Width ? new Vector2(0, shared.Height / 2f) : new Vector2(shared.Width / 2f, 0);
        return (shared.Middle - half, shared.Middle + half);
    }

    public bool Overlaps(Area other) => Within(other) is { Width: > 0, Height: > 0 };

    private static Area Between(int left, int top, int right, int bottom) => new(left, top, right - left, bottom - top);
}
