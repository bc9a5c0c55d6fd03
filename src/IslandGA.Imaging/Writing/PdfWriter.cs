namespace IslandGA.Imaging.Writing;

/// <summary>A join that a page marks, as a line between two of its pixels.</summary>
/// <param name="IsLikely">Whether it is more likely true than not.</param>
internal readonly record struct DoubtMark(int X, int Y, int EndX, int EndY, bool IsLikely);

/// <summary>A PDF of pages at their true size.</summary>
public static class PdfWriter
{
    /// <param name="pages">Opaque PNG files from <see cref="PictureWriter"/>.</param>
    public static void Write(Stream stream, IReadOnlyList<byte[]> pages, Resolution resolution) =>
        Write(stream, pages, resolution, marksOn: _ => []);

    /// <param name="marksOn">For a page, from 0. They go into a layer that a reader can hide.</param>
    internal static void Write(
        Stream stream,
        IReadOnlyList<byte[]> pages,
        Resolution resolution,
        Func<int, DoubtMark[]> marksOn
    )
    {
        var file = new PdfFile(stream, pages.Count, layer: "Doubtful joins");
        foreach (var (page, png) in pages.Index())
        {
            file.AddPage(png, resolution, "/ExtGState << /Faint << /CA 0.6 >> >>", scale =>
                DrawingOf(marksOn(page), scale)
            );
        }

        file.Finish();
    }

    private static string DrawingOf(DoubtMark[] marks, PdfScale scale)
    {
        string LineOf(DoubtMark mark) =>
            (mark.IsLikely ? "0.9 0.55 0 RG " : "0.85 0 0.15 RG ")
            + $"{scale.PointAt(mark.X, mark.Y)} m {scale.PointAt(mark.EndX, mark.EndY)} l S\n";
        return marks.Length == 0 ? "" : $"/Faint gs 1 w\n{string.Concat(marks.Select(LineOf))}";
    }
}
