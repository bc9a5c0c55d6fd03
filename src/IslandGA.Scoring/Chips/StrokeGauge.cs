using IslandGA.Core;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Measures on a sample of chips how wide the strokes are, and how far in from the long edges the blade has rubbed them
/// off.
/// </summary>
internal sealed class StrokeGauge
{
    private const int Sample = 120;

    /// <summary>From this ink on, of 255, a pixel belongs to a stroke.</summary>
    private const int Dark = 128;

    /// <summary>A column with less than this share of the usual ink has been rubbed.</summary>
    private const double Rubbed = 0.6;

    /// <summary>No rubbed rim is deeper than the width over this.</summary>
    private const int RimsOfWidth = 6;

    /// <summary>Finer strokes on a smaller share of the chips are specks and rules.</summary>
    private const double ShareOfFinest = 0.1;

    public StrokeGauge(IReadOnlyList<GreyChip> chips)
    {
        var sample = Array.ConvertAll(chips.Evenly(Sample), chip => chip.Fetch());
        var tone = new PaperTone(sample);
        var inks = Array.ConvertAll(sample, tone.InkOf);
        var widths = inks.Select(WidthOfStrokes).Where(width => width > 0).ToArray();
        Width = widths.Median();
        Finest = widths.Quantile(ShareOfFinest);
        var area = inks.Sum(ink => ink.Pixels.Count(pixel => pixel >= Dark)) * (double)chips.Count / sample.Length;
        Length = Width > 0 ? area / (Width * Width) : 0;

        var columns = inks[0].Width;
        int DarkAt(int depth) => inks.Sum(ink => DarkIn(ink, depth) + DarkIn(ink, columns - 1 - depth));
        var usual = DarkAt(columns / RimsOfWidth);
        Rim = Enumerable.Range(0, columns / RimsOfWidth).TakeWhile(depth => DarkAt(depth) < Rubbed * usual).Count();
    }

    /// <summary>In pixels; zero if there are none.</summary>
    public float Width { get; }

    /// <summary>The same, of the finest print among them.</summary>
    public float Finest { get; }

    /// <summary>Of all strokes on all chips, in their widths.</summary>
    public double Length { get; }

    /// <summary>In pixels, on each long edge.</summary>
    public int Rim { get; }

    private static int DarkIn(GreyImage ink, int column) =>
        Enumerable.Range(0, ink.Height).Count(y => ink.Row(y)[column] >= Dark);

    /// <summary>
    /// Twice their area over their outline. Steps along pixels make an outline 4/π of its length on average.
    /// </summary>
    private static float WidthOfStrokes(GreyImage ink)
    {
        bool IsDark(int pixel) => ink.Pixels[pixel] >= Dark;
        var (area, outline) = (0, 0);
        for (var pixel = ink.Width; pixel < ink.Pixels.Length; pixel++)
        {
            var isDark = IsDark(pixel);
            area += isDark ? 1 : 0;
            outline += isDark != IsDark(pixel - ink.Width) ? 1 : 0;
            outline += pixel % ink.Width > 0 && isDark != IsDark(pixel - 1) ? 1 : 0;
        }

        return outline == 0 ? 0 : 2 * area / (outline * MathF.PI / 4);
    }
}
