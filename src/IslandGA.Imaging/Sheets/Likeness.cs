using System.Numerics.Tensors;
using IslandGA.Core;

namespace IslandGA.Imaging.Sheets;

/// <summary>A thumbnail of an upright shred's ink, by which it is known on another scan.</summary>
/// <param name="Cells">Row by row, about their mean and with one spread. None for a blank shred.</param>
/// <param name="Slenderness">The shred's length over its width.</param>
internal sealed record Likeness(sbyte[] Cells, float Slenderness)
{
    private const int Columns = 6;
    private const int Rows = 48;

    /// <summary>Of the width. The rims look different on every scan.</summary>
    private const float Middle = 0.75f;

    /// <summary>In grey levels. Cells that vary less show only the paper's grain.</summary>
    private const float LeastSpread = 4;
    private const float SpreadOfCells = 20;

    /// <summary>
    /// Two scans of one shred correlate better than this, and differ in shape by less than that. Strangers reach 0.5.
    /// </summary>
    private const double Same = 0.75;
    private const float SameShape = 0.08f;

    public bool IsBlank => Cells.Length != Columns * Rows;

    public static Likeness Of(Picture shred)
    {
        bool IsPaper(int x, int y) => shred.Outline?[x, y] ?? true;
        var widths = Enumerable
            .Range(0, shred.Height)
            .Select(y => Enumerable.Range(0, shred.Width).Count(x => IsPaper(x, y)))
            .ToArray();
        var width = Math.Max(1, widths.Median());
        var top = Array.FindIndex(widths, row => 2 * row >= width);
        var length = Array.FindLastIndex(widths, row => 2 * row >= width) + 1 - top;
        var (left, paper) = ((shred.Width - (Middle * width)) / 2, shred.Paper(IsPaper).Grey);
        var (sums, counts) = (new float[Columns * Rows], new float[Columns * Rows]);
        for (var y = Math.Max(top, 0); y < top + length; y++)
        {
            for (var x = (int)MathF.Ceiling(left); x < shred.Width - left; x++)
            {
                var cell =
                    ((y - top) * Rows / length * Columns)
                    + Math.Min(Columns - 1, (int)((x - left) * Columns / (Middle * width)));
                sums[cell] += IsPaper(x, y) ? paper - shred[x, y].Grey : 0;
                counts[cell]++;
            }
        }

        return new Likeness(
            Levelled([.. sums.Zip(counts, (sum, count) => sum / Math.Max(count, 1))]),
            (float)length / width
        );
    }

    /// <summary>Whether the two show one shred, either way up.</summary>
    public bool Matches(Likeness other)
    {
        if (IsBlank || other.IsBlank || Math.Abs(Slenderness - other.Slenderness) > SameShape * Slenderness)
        {
            return false;
        }

        var (upright, turned, own, others) = (0, 0, 0, 0);
        for (var cell = 0; cell < Cells.Length; cell++)
        {
            upright += Cells[cell] * other.Cells[cell];
            turned += Cells[cell] * other.Cells[^(cell + 1)];
            own += Cells[cell] * Cells[cell];
            others += other.Cells[cell] * other.Cells[cell];
        }

        return Math.Max(upright, turned) > Same * Math.Sqrt((double)own * others);
    }

    /// <summary>
    /// The shreds of one page share their lines, so most of what a row's cells have in common is taken off.
    /// </summary>
    private static sbyte[] Levelled(float[] cells)
    {
        const float OfLines = 0.7f;
        cells = [.. cells.Chunk(Columns).SelectMany(row => row.Select(cell => cell - (OfLines * row.Average())))];
        var (mean, spread) = (cells.Average(), TensorPrimitives.StdDev<float>(cells));
        return spread < LeastSpread
            ? []
            : Array.ConvertAll(cells, cell => sbyte.CreateSaturating((cell - mean) / spread * SpreadOfCells));
    }
}
