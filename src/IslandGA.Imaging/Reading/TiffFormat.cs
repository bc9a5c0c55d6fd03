using BitMiracle.LibTiff.Classic;

namespace IslandGA.Imaging.Reading;

/// <summary>TIFF, through LibTiff. ImageSharp refuses tiles and CMYK, and inverts some faxes.</summary>
internal sealed class TiffFormat : IImageFormat
{
    public IEnumerable<(long Width, long Height)> Measure(byte[] file) =>
        PagesOf(file).Select(page => SizeOf(page, file.Length));

    public IEnumerable<Frame> Decode(byte[] file) => PagesOf(file).Select(FrameOf);

    /// <summary>A tile may be larger than its page, and takes memory all the same.</summary>
    private static (long Width, long Height) SizeOf(Tiff page, int bytesOfFile)
    {
        var offsets = page.GetField(TiffTag.STRIPOFFSETS)[0].TolongArray();
        var lengths = page.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
        if (offsets.Zip(lengths).Any(block => block.First + block.Second > bytesOfFile))
        {
            throw UnreadableException.CutShort;
        }

        var (width, height) = (page.Whole(TiffTag.IMAGEWIDTH), page.Whole(TiffTag.IMAGELENGTH));
        return page.IsTiled()
            ? (Math.Max(width, page.Whole(TiffTag.TILEWIDTH)), Math.Max(height, page.Whole(TiffTag.TILELENGTH)))
            : (width, height);
    }

    private static Frame FrameOf(Tiff page)
    {
        var inches = (ResUnit)page.Whole(TiffTag.RESOLUTIONUNIT) switch
        {
            ResUnit.NONE => 0,
            ResUnit.CENTIMETER => 2.54,
            _ => 1,
        };
        double Dots(TiffTag tag) => inches * (page.GetField(tag)?[0].ToDouble() ?? 0);
        var resolution = Resolution.IfPlausible(Dots(TiffTag.XRESOLUTION), Dots(TiffTag.YRESOLUTION));
        var orientation = page.Whole(TiffTag.ORIENTATION);
        using var image = TiffPixels.Read(page);
        return Flattening.FrameOf(image, orientation, resolution);
    }

    /// <summary>The one reader, set to each page in turn. Thumbnails are not pages.</summary>
    private static IEnumerable<Tiff> PagesOf(byte[] file)
    {
        using var complaints = new TiffComplaints();

        // "c" keeps LibTiff from guessing at strips of its own.
        using var tiff = Tiff.ClientOpen("", "rc", new MemoryStream(file), new TiffStream())
            ?? throw UnreadableException.CutShort;
        while (true)
        {
            var isLast = tiff.LastDirectory();
            var isThumbnail = ((FileType)tiff.Whole(TiffTag.SUBFILETYPE)).HasFlag(FileType.REDUCEDIMAGE);
            var isOnly = isLast && tiff.CurrentDirectory() == 0;
            if (!isThumbnail || isOnly)
            {
                yield return tiff;
            }

            if (isLast)
            {
                yield break;
            }

            if (!tiff.ReadDirectory())
            {
                throw UnreadableException.CutShort;
            }
        }
    }
}

internal static class TiffTags
{
    /// <summary>The tag's value, or its default, or zero.</summary>
    public static int Whole(this Tiff page, TiffTag tag) => page.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;
}
