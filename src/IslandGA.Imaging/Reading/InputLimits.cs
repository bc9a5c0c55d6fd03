namespace IslandGA.Imaging.Reading;

/// <summary>
/// How much input is taken. All of it is checked from listings and headers, before any pixel is decoded.
/// </summary>
internal static class InputLimits
{
    public const long PixelsOfImage = 250_000_000;
    public const long PixelsInAll = 4_000_000_000;
    public const long BytesOfFile = 1L << 30;

    /// <summary>After unpacking, if they come from a zip file.</summary>
    public const long BytesInAll = 4L << 30;

    /// <summary>The largest job, with two sides to each shred.</summary>
    public const int Images = 200_000;

    public const int FolderDepth = 16;

    public static void CheckTotals(string source, long images, double pixels = 0, double bytes = 0)
    {
        var excess = images switch
        {
            > Images => $"more than {Images} files or images",
            _ when pixels > PixelsInAll => $"more than {PixelsInAll / 1_000_000_000} billion pixels",
            _ when bytes > BytesInAll => $"more than {BytesInAll >> 30} GB of image files",
            _ => null,
        };
        if (excess is not null)
        {
            throw new InputException($"{source} holds {excess}, which is the limit.");
        }
    }
}
