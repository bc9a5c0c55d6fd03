using System.Numerics;

namespace IslandGA.Imaging.Writing;

/// <summary>A join that a page marks, as a line between two of its pixels.</summary>
/// <param name="IsLikely">Whether it is more likely true than not.</param>
internal readonly record struct DoubtMark(Vector2 Start, Vector2 End, bool IsLikely);

/// <summary>A page's picture, with what is known about it.</summary>
/// <param name="Png">An opaque file from <see cref="PictureWriter"/>.</param>
internal sealed record MarkedPage(byte[] Png)
{
    public DoubtMark[] Doubts { get; init; } = [];

    /// <summary>The shreds that are placed by layout alone, each turned so many degrees clockwise.</summary>
    public (Area Area, double Slant)[] Unjoined { get; init; } = [];

    /// <summary>The words of each line of text.</summary>
    public Word[][] Lines { get; init; } = [];
}

/// <summary>A PDF of pages at their true size.</summary>
public static class PdfWriter
{
    /// <param name="pages">Opaque PNG files from <see cref="PictureWriter"/>.</param>
    public static void Write(Stream stream, IReadOnlyList<byte[]> pages, Resolution resolution) =>
        Write(stream, pages.Select(png => new MarkedPage(png)), resolution);

    /// <summary>The text goes under the pictures, and the marks into a layer that a reader can hide.</summary>
    internal static void Write(Stream stream, IEnumerable<MarkedPage> pages, Resolution resolution)
    {
        var file = new PdfFile(stream, layer: "Doubtful joins");
        foreach (var page in pages)
        {
            file.AddPage(page.Png, resolution, scale =>
                (new TextLayer(page.Lines, scale).In(file), MarksOn(page, scale))
            );
        }

        file.Finish();
    }

    private static PdfDrawing MarksOn(MarkedPage page, PdfScale scale)
    {
        string LineOf(DoubtMark mark) =>
            (mark.IsLikely ? "0.9 0.55 0 RG " : "0.85 0 0.15 RG ")
            + $"{scale.PointAt(mark.Start)} m {scale.PointAt(mark.End)} l S\n";
        var paths = string.Concat(page.Unjoined.Select(shred => $"{scale.PathRound(shred.Area, shred.Slant)}\n"));
        var tint = paths.Length > 0 ? $"0.1 0.4 1 rg\n{paths}f\n" : "";
        return page.Doubts.Length + tint.Length == 0
            ? PdfDrawing.Nothing
            : new(
                $"/Faint gs 1 w\n{tint}{string.Concat(page.Doubts.Select(LineOf))}",
                "/ExtGState << /Faint << /CA 0.6 /ca 0.15 >> >>"
            );
    }
}
