namespace IslandGA.Scoring.Chips;

/// <summary>A straightened chip, as scoring sees it.</summary>
/// <param name="Head">For each column, the row at which the paper starts, with its fraction.</param>
/// <param name="Foot">For each column, the row at which the paper has ended.</param>
internal sealed record GreyChip(GreyImage Image, float[] Head, float[] Foot)
{
    public float Top { get; } = Head.Average();

    public float Bottom { get; } = Foot.Average();

    public float Length => Bottom - Top;

    public GreyChip UpsideDown()
    {
        float[] Turned(float[] end) => [.. Enumerable.Reverse(end).Select(row => Image.Height - row)];
        return new GreyChip(Image.UpsideDown(), Turned(Foot), Turned(Head));
    }

    /// <summary>A part of the chip at another size. Each pixel is the mean of those that it covers.</summary>
    /// <param name="topAt">For a column of the chip, the row at which the part starts.</param>
    /// <param name="rowHeight">The chip's rows that make one of the part's.</param>
    public GreyImage Resampled(int width, int height, Func<int, float> topAt, float rowHeight)
    {
        var shortened = new float[height * Image.Width];
        var column = new float[Image.Height];
        for (var x = 0; x < Image.Width; x++)
        {
            for (var y = 0; y < column.Length; y++)
            {
                column[y] = Image.Pixels[(y * Image.Width) + x];
            }

            var top = topAt(x);
            for (var y = 0; y < height; y++)
            {
                shortened[(y * Image.Width) + x] = MeanOf(column, top + (y * rowHeight), rowHeight);
            }
        }

        var part = GreyImage.Filled(width, height, 0);
        var columnWidth = (float)Image.Width / width;
        for (var pixel = 0; pixel < part.Pixels.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, width);
            part.Pixels[pixel] = (byte)(
                MeanOf(shortened.AsSpan(y * Image.Width, Image.Width), x * columnWidth, columnWidth) + 0.5f
            );
        }

        return part;
    }

    /// <summary>Beyond its ends, a line goes on as it ended.</summary>
    private static float MeanOf(ReadOnlySpan<float> line, float start, float length)
    {
        var (sum, end) = (0f, start + length);
        for (var at = (int)MathF.Floor(start); at < end; at++)
        {
            sum += line[Math.Clamp(at, 0, line.Length - 1)] * (MathF.Min(at + 1, end) - MathF.Max(at, start));
        }

        return sum / length;
    }
}
