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

    /// <summary>In pixels. PDFium rounds an image's edges outwards, so they are put just inside the grid.</summary>
    private const float Inset = 0.05f;

    private readonly nint _page;
    private readonly PdfImages _stored;
    private readonly Drawn[] _images;

    /// <exception cref="UnreadableException">The page is not a scan.</exception>
    public PdfPage(nint page, int number, PdfImages stored)
    {
        (_page, _stored) = (page, stored);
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

    /// <summary>
    /// The page as a reader shows it, but without the notes and highlights that are no part of the scan.
    /// </summary>
    public Image<Rgba32> Render()
    {
        Array.ForEach(_images, CheckDecodable);
        Array.ForEach(_images, PutOnGrid);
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
        Pdfium.Render(bitmap, _page, 0, 0, width, height, turns: 0, Pdfium.RedFirst);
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
            ? [new Drawn(item, kind, matrix, outer, (right - left) * (top - bottom) * Math.Abs(outer.GetDeterminant()))]
            : [];
    }

    /// <summary>PDFium would leave such an image out.</summary>
    private static void CheckDecodable(Drawn image)
    {
        var bitmap = Pdfium.BitmapOf(image.Item);
        Pdfium.DestroyBitmap(bitmap != 0 ? bitmap : throw new InvalidDataException("An image cannot be decoded."));
    }

    /// <summary>Where an image starts, and how far it reaches either way, both in whole pixels.</summary>
    /// <param name="pixels">Its own. If it reaches about that far, it gets just so many.</param>
    private static (float Start, float Reach) OnGrid(float start, float reach, long pixels)
    {
        const float About = 1.5f;
        var whole = Math.Abs(Math.Abs(reach) - pixels) < About ? pixels : Math.Max(1, MathF.Round(Math.Abs(reach)));
        return (MathF.Round(start) + float.CopySign(Inset, reach), float.CopySign(whole - (2 * Inset), reach));
    }

    /// <summary>Of its finest layer.</summary>
    private (long Columns, long Rows) PixelsOf(Drawn image)
    {
        var hasSize = Pdfium.GetPixelSize(image.Item, out var ownColumns, out var ownRows) != 0;
        var (columns, rows) = _stored.FinestOf(ownColumns, ownRows);
        return hasSize && (double)columns * rows <= InputLimits.PixelsOfImage
            ? (columns, rows)
            : throw new UnreadableException(
                $"holds an image of {columns}x{rows} pixels, which is past the limit or damaged."
            );
    }

    /// <summary>Across and down the page, before it is turned.</summary>
    private (double X, double Y) PixelsOfPoint(Drawn image)
    {
        var ((columns, rows), matrix) = (PixelsOf(image), image.Matrix);
        var along = columns / double.Hypot(matrix.M11, matrix.M12);
        var down = rows / double.Hypot(matrix.M21, matrix.M22);
        return Math.Abs(matrix.M11) >= Math.Abs(matrix.M12) ? (along, down) : (down, along);
    }

    /// <summary>
    /// Moves an image by less than a pixel, so that its pixels are the page's and need no resampling. One that lies
    /// aslant stays as it is.
    /// </summary>
    private void PutOnGrid(Drawn image)
    {
        var ((columns, rows), toPixels) = (PixelsOf(image), PointsToPixels());
        var at = image.Matrix * toPixels;
        if (at is { M12: 0, M21: 0 })
        {
            (at.M31, at.M11) = OnGrid(at.M31, at.M11, columns);
            (at.M32, at.M22) = OnGrid(at.M32, at.M22, rows);
        }
        else if (at is { M11: 0, M22: 0 })
        {
            (at.M31, at.M21) = OnGrid(at.M31, at.M21, rows);
            (at.M32, at.M12) = OnGrid(at.M32, at.M12, columns);
        }

        if (Matrix3x2.Invert(image.Outer * toPixels, out var back))
        {
            _ = Pdfium.SetMatrix(image.Item, MemoryMarshal.Cast<Matrix3x2, float>([at * back]));
        }
    }

    /// <summary>Before the page is turned.</summary>
    private Matrix3x2 PointsToPixels()
    {
        var box = new float[4];
        _ = Pdfium.GetPageBox(_page, box);
        var (left, top, right, bottom) = (box[0], box[1], box[2], box[3]);
        var (across, down) = Pdfium.QuarterTurns(_page) % 2 == 0 ? (Width, Height) : (Height, Width);
        return Matrix3x2.CreateTranslation(-left, -bottom)
            * Matrix3x2.CreateScale(across / (right - left), down / (top - bottom));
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

    /// <param name="Outer">The part of its matrix that is of the forms round it.</param>
    /// <param name="Area">In square points.</param>
    private readonly record struct Drawn(nint Item, int Kind, Matrix3x2 Matrix, Matrix3x2 Outer, double Area);
}
