using System.Runtime.InteropServices;

namespace IslandGA.Imaging.Reading;

/// <summary>The few functions of PDFium that we call. It is not safe for threads: hold <see cref="Gate"/>.</summary>
internal static partial class Pdfium
{
    public const int NeedsPassword = 4;
    public const int TextObject = 1;
    public const int ImageObject = 3;
    public const int FormObject = 5;
    public const int InvisibleText = 3;
    public const int BgraBitmap = 4;
    public const int RedFirst = 0x10;

    private const string Library = "pdfium";

    public static readonly Lock Gate = new();

    private static readonly Lazy<bool> Loading = new(() =>
    {
        FPDF_InitLibrary();
        return true;
    });

    /// <exception cref="UnreadableException">The native library is not there, or not for this system.</exception>
    public static void Load()
    {
        try
        {
            _ = Loading.Value;
        }
        catch (Exception error)
            when (error is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw new UnreadableException(
                "is a PDF, and the native library pdfium, which reads those, is missing or cannot be loaded. It needs "
                    + "64-bit Windows, macOS, or Linux with glibc. Install islandga again, or export the pages "
                    + "as PNG or TIFF."
            );
        }
    }

    [LibraryImport(Library, EntryPoint = "FPDF_LoadMemDocument")]
    public static partial nint LoadDocument(nint bytes, int length, nint password);

    [LibraryImport(Library, EntryPoint = "FPDF_GetLastError")]
    public static partial int LastError();

    [LibraryImport(Library, EntryPoint = "FPDF_CloseDocument")]
    public static partial void CloseDocument(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageCount")]
    public static partial int PageCount(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_LoadPage")]
    public static partial nint LoadPage(nint document, int index);

    [LibraryImport(Library, EntryPoint = "FPDF_ClosePage")]
    public static partial void ClosePage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageWidthF")]
    public static partial float PageWidth(nint page);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageHeightF")]
    public static partial float PageHeight(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetRotation")]
    public static partial int QuarterTurns(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_CountObjects")]
    public static partial int ObjectsOfPage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetObject")]
    public static partial nint ObjectOfPage(nint page, int index);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_CountObjects")]
    public static partial int ObjectsOfForm(nint form);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_GetObject")]
    public static partial nint ObjectOfForm(nint form, CULong index);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetType")]
    public static partial int KindOf(nint item);

    /// <param name="matrix">Six numbers.</param>
    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetMatrix")]
    public static partial int GetMatrix(nint item, Span<float> matrix);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_SetMatrix")]
    public static partial int SetMatrix(nint item, ReadOnlySpan<float> matrix);

    /// <param name="box">Left, top, right and bottom.</param>
    [LibraryImport(Library, EntryPoint = "FPDF_GetPageBoundingBox")]
    public static partial int GetPageBox(nint page, Span<float> box);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetBounds")]
    public static partial int GetBounds(nint item, out float left, out float bottom, out float right, out float top);

    [LibraryImport(Library, EntryPoint = "FPDFTextObj_GetTextRenderMode")]
    public static partial int TextMode(nint text);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetImagePixelSize")]
    public static partial int GetPixelSize(nint image, out uint width, out uint height);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetBitmap")]
    public static partial nint BitmapOf(nint image);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_CreateEx")]
    public static partial nint NewBitmap(int width, int height, int format, nint pixels, int stride);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_Destroy")]
    public static partial void DestroyBitmap(nint bitmap);

    [LibraryImport(Library, EntryPoint = "FPDF_RenderPageBitmap")]
    public static partial void Render(
        nint bitmap,
        nint page,
        int left,
        int top,
        int width,
        int height,
        int turns,
        int flags
    );

    [LibraryImport(Library)]
    private static partial void FPDF_InitLibrary();
}
