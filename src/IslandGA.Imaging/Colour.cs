namespace IslandGA.Imaging;

public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static readonly Colour White = new(255, 255, 255);

    public bool IsGrey => Red == Green && Green == Blue;

    internal bool IsLight => Grey >= 128;

    /// <summary>Luma by ITU-R 601.</summary>
    public byte Grey => (byte)(((19595 * Red) + (38470 * Green) + (7471 * Blue) + 32768) >> 16);
}
