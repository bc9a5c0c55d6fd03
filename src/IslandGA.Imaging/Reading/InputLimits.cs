using IslandGA.Core.Chips.Tables;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// How much input is taken. All of it is checked from listings and headers, before any pixel is decoded.
/// </summary>
internal static class InputLimits
{
    public const long PixelsOfImage = 250_000_000;
    public const long BytesOfFile = 1L << 30;

    public const int Images = ChipTable.MostChips;
    public const int FolderDepth = 16;

    private const long PixelsInAll = 4_000_000_000;

    /// <summary>After unpacking, if they come from a zip file.</summary>
    private const long BytesInAll = 4L << 30;

    /// <summary>A sack may have more than that: so much for each image, which is ample for a chip at 600 dpi.</summary>
    private const long PixelsOfChip = 250_000;
    private const long BytesOfChip = 512 << 10;

    public static void CheckTotals(string source, long images, double pixels = 0, double bytes = 0)
    {
        var excess = images switch
        {
            > Images => $"more than {Images} files or images",
            _ when pixels > Math.Max(PixelsInAll, images * PixelsOfChip) =>
                $"more than {PixelsInAll / 1_000_000_000} billion pixels, and over {PixelsOfChip} for each image",
            _ when bytes > Math.Max(BytesInAll, images * BytesOfChip) =>
                $"more than {BytesInAll >> 30} GB of image files, and over {BytesOfChip >> 10} KB for each",
            _ => null,
        };
        if (excess is not null)
        {
            throw new InputException($"{source} holds {excess}, which is the limit.");
        }
    }
}
