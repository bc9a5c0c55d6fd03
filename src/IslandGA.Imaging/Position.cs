namespace IslandGA.Imaging;

/// <summary>
/// Where the centre of an input image lies in a picture, and how far clockwise it has been turned there.
/// </summary>
internal readonly record struct Position(double X, double Y, double Degrees)
{
    /// <summary>The nearest of 0, 90, 180 and 270.</summary>
    public int Rotation => 90 * ((int)Math.Floor((Degrees / 90) + 0.5) & 3);

    /// <summary>The degrees to one decimal place, from 0 up to 360.</summary>
    public double Bearing => ((Math.Round(Degrees, 1) % 360) + 360) % 360;

    public static Position CentreOf(Picture picture) => CentreOf(PictureShape.Of(picture));

    public static Position CentreOf(PictureShape shape) => new(shape.Width / 2.0, shape.Height / 2.0, 0);

    public Position Moved(double right, double down) => this with { X = X + right, Y = Y + down };

    /// <summary>The same once the picture stands on its head.</summary>
    public Position UpsideDownIn(Picture picture) => UpsideDownIn(PictureShape.Of(picture));

    public Position UpsideDownIn(PictureShape shape) => new(shape.Width - X, shape.Height - Y, Degrees + 180);

    /// <summary>The same once the picture has made a quarter turn clockwise.</summary>
    public Position QuarterTurnedIn(Picture picture) => new(picture.Height - Y, X, Degrees + 90);
}
