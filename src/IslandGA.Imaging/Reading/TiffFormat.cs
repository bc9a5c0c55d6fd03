using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace IslandGA.Imaging.Reading;

/// <summary>TIFF, through LibTiff. ImageSharp refuses tiles and CMYK, and inverts some faxes.</summary>
internal sealed class TiffFormat : IImageFormat
{
    static TiffFormat() => Tiff.SetErrorHandler(new Complaints());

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

    /// <summary>LibTiff would print these and go on with whatever pixels it has.</summary>
    private sealed class Complaints : TiffErrorHandler
    {
        /// <summary>Warnings that mean lost data. The others are about odd tags.</summary>
        private static readonly string[] Grave =
        [
            "premature",
            "corrupt",
            "length mismatch",
            "Bogus",
            "error fetching",
            "error reading",
        ];

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            var text = string.Format(CultureInfo.InvariantCulture, format, args);
            if (!text.Contains("Bad value", StringComparison.Ordinal))
            {
                throw text.Contains("not implemented", StringComparison.Ordinal)
                || text.Contains("not configured", StringComparison.Ordinal)
                    ? new UnreadableException(
                        "uses a TIFF compression that cannot be read here. Save it with LZW or ZIP compression."
                    )
                    : new InvalidDataException(text);
            }
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            var text = string.Format(CultureInfo.InvariantCulture, format, args);
            if (Grave.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InvalidDataException(text);
            }
        }
    }
}

internal static class TiffTags
{
    /// <summary>The tag's value, or its default, or zero.</summary>
    public static int Whole(this Tiff page, TiffTag tag) => page.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;
}
