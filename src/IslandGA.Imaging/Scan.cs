using System.Security.Cryptography;
using IslandGA.Core.Keeping;

namespace IslandGA.Imaging;

/// <summary>Dots an inch. A fax has more across than down.</summary>
public readonly record struct Resolution(double Across, double Down)
{
    /// <summary>A resolution is in dots for each of these.</summary>
    internal const double MillimetresOfInch = 25.4;

    /// <summary>Null for 72, 96 and the like, which programs write when they know nothing.</summary>
    internal static Resolution? IfPlausible(double across, double down) =>
        Math.Max(across, down) is > 97 and < 20_000 && Math.Min(across, down) >= 50
            ? new Resolution(Math.Round(across), Math.Round(down))
            : null;
}

/// <summary>An input image.</summary>
/// <param name="Name">
/// Its path inside the folder, with forward slashes, and <c>#N</c> for a frame of a multi-page file.
/// </param>
/// <param name="Sha256">Of the file, in hexadecimal.</param>
public sealed record Scan(string Name, Picture Picture, string Sha256 = "", Resolution? Resolution = null) : IOfCase
{
    /// <summary>The pixels. Those of a large bag are read from the disk each time that they are asked for.</summary>
    public Picture Picture
    {
        get => Kept.Open();
        init => Kept = new KeptPicture(value);
    }

    /// <summary>
    /// A hash of the pixels: the same for the same picture, under any name and in any lossless format.
    /// </summary>
    public string Look { get; internal init; } =
        $"{Convert.ToHexStringLower(SHA256.HashData(Picture.Bytes).AsSpan(0, 8))}-{Picture.Width}";

    string IOfCase.Key => Key;

    bool IOfCase.IsAddition => IsAddition;

    /// <summary>With the file's hash, as the look leaves out what is transparent.</summary>
    internal string Key => $"{Sha256} {Look}";

    internal bool IsAddition { get; init; }

    /// <summary>What we have written into the file about where it is from, if anything.</summary>
    internal string? Note { get; init; }

    internal KeptPicture Kept { get; init; } = new(Picture);

    /// <summary>Where the input image lies in the picture, which may have been straightened since.</summary>
    internal Position Origin { get; init; } = Position.CentreOf(Picture);

    /// <summary>
    /// For a straightened shred: the picture with a margin, in which its tears have kept their shape.
    /// </summary>
    internal Func<Picture>? CutOut { get; init; }
}
