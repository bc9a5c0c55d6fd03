namespace IslandGA.Imaging.Strips;

/// <summary>
/// A strip as it was scored, and the same with its tears as they are, in the middle of a wider picture.
/// </summary>
internal sealed record Strip(Picture Rectangle, Picture CutOut)
{
    /// <summary>One whose tears are not known.</summary>
    public Strip(Picture rectangle)
        : this(rectangle, rectangle) { }

    public int Margin => (CutOut.Width - Rectangle.Width) / 2;
}
