using System.Numerics;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Reading;

/// <summary>A page of a PDF that is open, measured by the images on it.</summary>
internal sealed class PdfPage
{
    /// <summary>Images that cover this share of the page make it a scan.</summary>
    private const double Covered = 0.5;

    /// <summary>A scan may carry a stamp or a number, but no more type than this share of its area.</summary>
    private const double MostStamped = 0.03;

    /// <summary>An image with less than this share of the largest one's area has no say in the resolution.</summary>
    private const double Sizeable = 0.1;

    private readonly nint _page;
    private readonly Drawn[] _images;

    /// <exception cref="UnreadableException">The page is not a scan.</exception>
    public PdfPage(nint page, int number)
    {
        _page = page;
        var items = Enumerable.Range(0, Pdfium.ObjectsOfPage(page)).Select(index => Pdfium.ObjectOfPage(page, index));
        var drawn = items.SelectMany(item => Flattened(item, Matrix3x2.Identity)).ToArray();
        _images = Array.FindAll(drawn, item => item.Kind == Pdfium.ImageObject && item.Area > 0);
        var (width, height) = (Pdfium.PageWidth(page), Pdfium.PageHeight(page));
        if (!IsScan(drawn, width * height))
        {
            throw new UnreadableException(
                $"is not a scan: page {number} is typed or drawn. Export its pages as PNG or TIFF."
            );
        }

        var largest = _images.Max(image => image.Area);
        var scales = _images.Where(image => image.Area >= Sizeable * largest).Select(PixelsOfPoint).ToArray();
        var (across, down) = (scales.Max(scale => scale.X), scales.Max(scale => scale.Y));
        (across, down) = Pdfium.QuarterTurns(page) % 2 == 0 ? (across, down) : (down, across);
        (Width, Height) = ((long)Math.Round(width * across), (long)Math.Round(height * down));
        Resolution = Imaging.Resolution.IfPlausible(72 * across, 72 * down);
    }

    /// <summary>In pixels, at the resolution of its finest image.</summary>
    public long Width { get; }

    public long Height { get; }

    public Resolution? Resolution { get; }

    /// <summary>The page as a reader shows it.</summary>
    public Image<Rgba32> Render()
    {
        Array.ForEach(_images, image => CheckWhole(image.Item));
        var (width, height) = ((int)Width, (int)Height);
        var pixels = GC.AllocateUninitializedArray<Rgba32>(width * height, pinned: true);
        Array.Fill(pixels, Color.White);
        var bitmap = Pdfium.NewBitmap(
            width,
            height,
            Pdfium.BgraBitmap,
            Marshal.UnsafeAddrOfPinnedArrayElement(pixels, 0),
            4 * width
        );
        Pdfium.Render(bitmap, _page, 0, 0, width, height, turns: 0, Pdfium.WithAnnotations | Pdfium.RedFirst);
        Pdfium.DestroyBitmap(bitmap);
        return Image.WrapMemory(CommonFormats.Codecs, pixels.AsMemory(), width, height);
    }

    private static IEnumerable<Drawn> Flattened(nint item, Matrix3x2 outer)
    {
        var numbers = new float[6];
        var (kind, hasMatrix) = (Pdfium.KindOf(item), Pdfium.GetMatrix(item, numbers) != 0);
        var matrix = hasMatrix ? MemoryMarshal.Cast<float, Matrix3x2>(numbers)[0] * outer : outer;
        if (kind == Pdfium.FormObject)
        {
            var parts = Enumerable
                .Range(0, Pdfium.ObjectsOfForm(item))
                .Select(index => Pdfium.ObjectOfForm(item, new CULong((uint)index)));
            return parts.SelectMany(part => Flattened(part, matrix));
        }

        var hasBounds = Pdfium.GetBounds(item, out var left, out var bottom, out var right, out var top) != 0;
        return hasBounds
            ? [new Drawn(item, kind, matrix, (right - left) * (top - bottom) * Math.Abs(outer.GetDeterminant()))]
            : [];
    }

    /// <summary>Across and down the page, before it is turned.</summary>
    private static (double X, double Y) PixelsOfPoint(Drawn image)
    {
        var hasSize = Pdfium.GetPixelSize(image.Item, out var columns, out var rows) != 0;
        if (!hasSize || (double)columns * rows > InputLimits.PixelsOfImage)
        {
            throw new UnreadableException(
                $"holds an image of {columns}x{rows} pixels, which is past the limit or damaged."
            );
        }

        var matrix = image.Matrix;
        var along = columns / double.Hypot(matrix.M11, matrix.M12);
        var down = rows / double.Hypot(matrix.M21, matrix.M22);
        return Math.Abs(matrix.M11) >= Math.Abs(matrix.M12) ? (along, down) : (down, along);
    }

    /// <summary>PDFium would leave a damaged image out, and draw a JPEG that is cut short as far as it goes.</summary>
    private static void CheckWhole(nint image)
    {
        var filter = new byte[32];
        Pdfium.GetFilter(image, Pdfium.FilterCount(image) - 1, filter, new CULong((uint)filter.Length));
        if (filter.AsSpan().StartsWith("DCT"u8))
        {
            var jpeg = new byte[Pdfium.GetImageData(image, [], default).Value];
            Pdfium.GetImageData(image, jpeg, new CULong((uint)jpeg.Length));
            Wholeness.FramesOf(jpeg, "JPEG");
        }

        var bitmap = Pdfium.BitmapOf(image);
        Pdfium.DestroyBitmap(bitmap != 0 ? bitmap : throw new InvalidDataException("An image cannot be decoded."));
    }

    /// <summary>Text that character recognition has added is invisible, or lies under the images.</summary>
    private bool IsScan(Drawn[] drawn, double area)
    {
        var isCovered = _images.Sum(image => image.Area) >= Covered * area;
        var lastLarge = Array.FindLastIndex(drawn, item =>
            item.Kind == Pdfium.ImageObject && item.Area >= Sizeable * area
        );
        var onTop = isCovered ? drawn[(lastLarge + 1)..] : drawn;
        var typed = onTop
            .Where(item => item.Kind == Pdfium.TextObject && Pdfium.TextMode(item.Item) != Pdfium.InvisibleText)
            .Sum(text => text.Area);
        return _images.Length > 0
            && typed <= (isCovered ? MostStamped * area : MostStamped * _images.Sum(image => image.Area));
    }

    /// <param name="Area">In square points.</param>
    private readonly record struct Drawn(nint Item, int Kind, Matrix3x2 Matrix, double Area);
}
