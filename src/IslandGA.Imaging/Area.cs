namespace IslandGA.Imaging;

/// <summary>A rectangle of a picture's pixels.</summary>
internal readonly record struct Area(int X, int Y, int Width, int Height)
{
    /// <summary>The same once the picture has made a quarter turn clockwise.</summary>
    public Area QuarterTurnedIn(Picture picture) => new(picture.Height - Y - Height, X, Height, Width);
}
