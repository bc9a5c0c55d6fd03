using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Brings a chip's ink to the size at which it is scored. Each pixel is the mean of those that it covers.
/// </summary>
internal static class ChipScaling
{
    /// <summary>A part of a chip at another size.</summary>
    /// <param name="columns">The chip transposed, so that each of its columns is a row.</param>
    /// <param name="topAt">For a column of the chip, the row at which the part starts.</param>
    /// <param name="rowHeight">The chip's rows that make one of the part's.</param>
    /// <returns>The part, transposed as well.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GreyImage PartOf(GreyImage columns, int width, int height, Func<int, float> topAt, float rowHeight)
    {
        var (shortened, sums) = (new float[height], new float[width * height]);
        var (inkAbove, columnWidth) = (new float[columns.Width + 1], (float)columns.Height / width);
        for (var x = 0; x < columns.Height; x++)
        {
            Shorten(columns.Row(x), topAt(x), rowHeight, inkAbove, shortened);
            for (var target = (int)(x / columnWidth); target < width && target * columnWidth < x + 1; target++)
            {
                var covered = MathF.Min(x + 1, (target + 1) * columnWidth) - MathF.Max(x, target * columnWidth);
                var column = sums.AsSpan(target * height, height);
                TensorPrimitives.MultiplyAdd(shortened, covered / columnWidth, column, column);
            }
        }

        var part = GreyImage.Filled(height, width, 0);
        TensorPrimitives.Add(sums, 0.5f, sums);
        TensorPrimitives.ConvertSaturating<float, byte>(sums, part.Pixels);
        return part;
    }

    /// <param name="inkAbove">Room for the running sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shorten(ReadOnlySpan<byte> column, float top, float rowHeight, float[] inkAbove, float[] means)
    {
        for (int y = 0, sum = 0; y < column.Length; y++)
        {
            inkAbove[y + 1] = sum += column[y];
        }

        var before = 0f;
        for (var row = 0; row <= means.Length; row++)
        {
            // Beyond its ends, a column goes on as it ended.
            var y = top + (row * rowHeight);
            var whole = Math.Clamp(float.ConvertToIntegerNative<int>(y), 0, column.Length - 1);
            var ink = inkAbove[whole] + ((y - whole) * column[whole]);
            means[Math.Max(row - 1, 0)] = (ink - before) / rowHeight;
            before = ink;
        }
    }
}
