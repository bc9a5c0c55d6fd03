using System.Runtime.InteropServices;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// A scanner's PDF. Each page is drawn at the resolution of its images, so a plain scan keeps its pixels.
/// </summary>
internal sealed class PdfFormat : IImageFormat
{
    /// <summary>The mark of its end lies within so many of a whole file's last bytes.</summary>
    private const int Tail = 2048;

    public IEnumerable<(long Width, long Height)> Measure(byte[] file)
    {
        using var images = new PdfImages(file);
        return FromEachPage(file, images, page => (page.Width, page.Height));
    }

    public IEnumerable<Frame> Decode(byte[] file)
    {
        using var images = new PdfImages(file);
        images.CheckWhole();
        return FromEachPage(file, images, page =>
        {
            using var pixels = page.Render();
            return Flattening.FrameOf(pixels, orientation: 1, page.Resolution);
        });
    }

    private static T[] FromEachPage<T>(byte[] file, PdfImages images, Func<PdfPage, T> take)
    {
        Pdfium.Load();
        if (file.AsSpan(Math.Max(0, file.Length - Tail)).IndexOf("%%EOF"u8) < 0)
        {
            throw UnreadableException.CutShort;
        }

        using var pinned = new PinnedGCHandle<byte[]>(file);
        lock (Pdfium.Gate)
        {
            var document = Pdfium.LoadDocument(
                Marshal.UnsafeAddrOfPinnedArrayElement(file, 0),
                file.Length,
                password: 0
            );
            if (document == 0)
            {
                throw Pdfium.LastError() == Pdfium.NeedsPassword
                    ? new UnreadableException("needs a password. Save a copy without one.")
                    : new InvalidDataException("It is no PDF.");
            }

            try
            {
                return
                [
                    .. Enumerable
                        .Range(0, Pdfium.PageCount(document))
                        .Select(index => FromPage(document, index, images, take)),
                ];
            }
            finally
            {
                Pdfium.CloseDocument(document);
            }
        }
    }

    private static T FromPage<T>(nint document, int index, PdfImages images, Func<PdfPage, T> take)
    {
        var page = Pdfium.LoadPage(document, index);
        try
        {
            return page != 0
                ? take(new PdfPage(page, index + 1, images))
                : throw new InvalidDataException("A page cannot be loaded.");
        }
        finally
        {
            Pdfium.ClosePage(page);
        }
    }
}
