namespace IslandGA.Imaging;

public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static readonly Colour White = new(255, 255, 255);

    public bool IsGrey => Red == Green && Green == Blue;

    internal bool IsLight => Grey >= 128;

    /// <summary>
    /// What a page shows where paper of this colour is missing: a shade darker, and still easy to read over.
    /// </summary>
    internal Colour AsGround => Times(0.9);

    /// <summary>Luma by ITU-R 601.</summary>
    public byte Grey => (byte)(((19595 * Red) + (38470 * Green) + (7471 * Blue) + 32768) >> 16);

    /// <summary>The one that has this share of all before it, from dark to light.</summary>
    internal static Colour Among(IEnumerable<Colour> colours, double share = 0.5)
    {
        var sorted = colours.OrderBy(colour => colour.Grey).ToArray();
        return sorted[(int)(share * sorted.Length)];
    }

    /// <summary>In so many times the light.</summary>
    internal Colour Times(double gain) => new(Lit(Red, gain), Lit(Green, gain), Lit(Blue, gain));

    /// <summary>The same for one channel.</summary>
    internal static byte Lit(byte value, double gain) => (byte)Math.Min(255, (gain * value) + 0.5);
}
