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
        var shortened = new float[height];
        var sums = new float[width * height];
        var inkAbove = new float[columns.Width + 1];
        var columnWidth = (float)columns.Height / width;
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
        var sum = 0;
        for (var y = 0; y < column.Length; y++)
        {
            sum += column[y];
            inkAbove[y + 1] = sum;
        }

        var before = InkAbove(top, column, inkAbove);
        for (var row = 0; row < means.Length; row++)
        {
            var ink = InkAbove(top + ((row + 1) * rowHeight), column, inkAbove);
            means[row] = (ink - before) / rowHeight;
            before = ink;
        }
    }

    /// <summary>Between two rows, too. Beyond its ends, a column goes on as it ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float InkAbove(float y, ReadOnlySpan<byte> column, float[] inkAboveRows)
    {
        var row = Math.Clamp(float.ConvertToIntegerNative<int>(y), 0, column.Length - 1);
        return inkAboveRows[row] + ((y - row) * column[row]);
    }
}
