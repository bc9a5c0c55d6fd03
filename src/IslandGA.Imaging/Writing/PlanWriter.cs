using static System.FormattableString;

namespace IslandGA.Imaging.Writing;

/// <param name="Shreds">Where each lies, and its label. Texts are ASCII, without brackets or backslashes.</param>
internal sealed record PlanPage(byte[] Png, string Title, (Area Area, double Slant, string Label)[] Shreds);

/// <summary>
/// Pages to print and to lay the paper itself on: pale, at their true size, and with each shred labelled.
/// </summary>
internal static class PlanWriter
{
    private const string Resources =
        "/ExtGState << /Veil << /ca 0.7 >> >> /Font << /Label << /Type /Font /Subtype /Type1 /BaseFont "
        + "/Courier-Bold >> >>";

    /// <summary>Of that font, in ems: the width of every letter, and the height of a digit.</summary>
    private const double Advance = 0.6;
    private const double Height = 0.62;

    private const double MostPoints = 11;

    /// <summary>The share of a shred's sides that its label may take.</summary>
    private const double Filled = 0.85;

    public static void Write(Stream stream, IReadOnlyList<PlanPage> pages, Resolution resolution)
    {
        var file = new PdfFile(stream, layer: "Plan");
        foreach (var page in pages)
        {
            file.AddPage(page.Png, resolution, scale =>
                (PdfDrawing.Nothing, new PdfDrawing(DrawingOf(page, scale), Resources))
            );
        }

        file.Finish();
    }

    private static string DrawingOf(PlanPage page, PdfScale scale)
    {
        var veil = $"q /Veil gs 1 g {scale.PathRound(new Area(0, 0, scale.Width, scale.Height), degrees: 0)} f Q\n";
        var shreds = page.Shreds.Select(shred =>
            $"{scale.PathRound(shred.Area, shred.Slant)} S {LabelOf(shred.Area, shred.Slant, shred.Label, scale)}\n"
        );
        return $"{veil}0.3 w 0.35 G 0 0.15 0.55 rg\n{string.Concat(shreds)}0.7 0 0 rg BT /Label 8 Tf 3 3 Td "
            + $"({page.Title}) Tj ET\n";
    }

    /// <summary>In the middle of the shred, and along it.</summary>
    private static string LabelOf(Area area, double slant, string label, PdfScale scale)
    {
        var (wide, high) = (area.Width * scale.Across, area.Height * scale.Down);
        var room = Filled * Math.Min(Math.Min(wide, high), Math.Max(wide, high) / (Advance * label.Length));
        var points = Math.Min(room, MostPoints);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians((high > wide ? 90 : 0) - slant));
        var turn = Invariant($"{cos:0.###} {sin:0.###} {-sin:0.###} {cos:0.###}");
        var middle = scale.PointAt(area.Middle);
        return Invariant($"BT /Label {points:0.#} Tf {turn} {middle} Tm ")
            + Invariant($"{-points * Advance * label.Length / 2:0.#} {-points * Height / 2:0.#} Td ({label}) Tj ET");
    }
}
