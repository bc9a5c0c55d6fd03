namespace IslandGA.Scoring;

/// <summary>A byte for each pixel, row by row.</summary>
public sealed class GreyImage(int width, int height, byte[] pixels)
{
    /// <summary>In an image of ink, a pixel counts as inked from this value on.</summary>
    internal const byte HalfInk = 128;

    public int Width { get; } = width;

    public int Height { get; } = height;

    public byte[] Pixels { get; } = pixels;

    public static GreyImage Filled(int width, int height, byte value)
    {
        var pixels = new byte[width * height];
        Array.Fill(pixels, value);
        return new GreyImage(width, height, pixels);
    }

    public Span<byte> Row(int y) => Pixels.AsSpan(y * Width, Width);

    public GreyImage UpsideDown()
    {
        byte[] turned = [.. Pixels];
        Array.Reverse(turned);
        return new GreyImage(Width, Height, turned);
    }

    /// <summary>Ink without what is no darker than the given level.</summary>
    internal GreyImage Wiped(int level) =>
        Mapped([.. Enumerable.Range(0, 256).Select(ink => (byte)(Math.Max(ink - level, 0) * 255 / (255 - level)))]);

    /// <param name="table">The new value for each of the 256 old ones.</param>
    internal GreyImage Mapped(byte[] table)
    {
        var mapped = new byte[Pixels.Length];
        for (var pixel = 0; pixel < mapped.Length; pixel++)
        {
            mapped[pixel] = table[Pixels[pixel]];
        }

        return new GreyImage(Width, Height, mapped);
    }

    internal GreyImage Transposed()
    {
        var transposed = new byte[Pixels.Length];
        for (var y = 0; y < Height; y++)
        {
            var row = Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                transposed[(x * Height) + y] = row[x];
            }
        }

        return new GreyImage(Height, Width, transposed);
    }

    internal GreyImage Mirrored() => OfColumns([.. Enumerable.Range(0, Width).Reverse()], Height);

    internal GreyImage Crop(int left, int top, int width, int height)
    {
        var crop = new GreyImage(width, height, new byte[width * height]);
        for (var y = 0; y < height; y++)
        {
            Row(top + y).Slice(left, width).CopyTo(crop.Row(y));
        }

        return crop;
    }

    internal GreyImage Columns(int left, int count) => Crop(left, 0, count, Height);

    /// <summary>
    /// Ink at another size, cut off or padded at its end so that rows keep their places. A few pixels in width are made
    /// up by stretching. More would distort the letters at the cuts, so then the middle gives or takes them.
    /// </summary>
    internal GreyImage Fitted(int width, int height)
    {
        const double MostStretch = 0.15;
        if ((width, height) == (Width, Height))
        {
            return this;
        }

        var zoom = Math.Abs(Width - width) <= MostStretch * width ? (double)Width / width : 1;
        double SourceOf(int x) => 2 * x < width ? (x + 0.5) * zoom : Width - ((width - x - 0.5) * zoom);
        return OfColumns(
            [.. Enumerable.Range(0, width).Select(x => Math.Clamp((int)SourceOf(x), 0, Width - 1))],
            height
        );
    }

    /// <summary>
    /// Each square of pixels becomes its mean. Pixels left over go in the middle, so that all four edges stay.
    /// </summary>
    internal GreyImage Reduced(int factor)
    {
        var reduced = Filled(Width / factor, Height / factor, 0);
        int Source(int at, int length) => (at * factor) + (at * 2 * factor < length ? 0 : length % factor);
        for (var pixel = 0; pixel < reduced.Pixels.Length; pixel++)
        {
            var corner = (Source(pixel / reduced.Width, Height) * Width) + Source(pixel % reduced.Width, Width);
            var sum = 0;
            for (var part = 0; part < factor * factor; part++)
            {
                sum += Pixels[corner + (part / factor * Width) + (part % factor)];
            }

            reduced.Pixels[pixel] = (byte)(sum / (factor * factor));
        }

        return reduced;
    }

    /// <summary>The image at another size, by the nearest pixel. Meant for differences of a few pixels.</summary>
    internal GreyImage Stretched(int width, int height)
    {
        if ((width, height) == (Width, Height))
        {
            return this;
        }

        var stretched = new GreyImage(width, height, new byte[width * height]);
        for (var y = 0; y < height; y++)
        {
            var from = Row((int)((y + 0.5) * Height / height));
            var to = stretched.Row(y);
            for (var x = 0; x < width; x++)
            {
                to[x] = from[(int)((x + 0.5) * Width / width)];
            }
        }

        return stretched;
    }

    internal GreyImage OfColumns(int[] columns, int height)
    {
        var image = new GreyImage(columns.Length, height, new byte[columns.Length * height]);
        for (var y = 0; y < Math.Min(height, Height); y++)
        {
            var from = Row(y);
            var to = image.Row(y);
            for (var x = 0; x < columns.Length; x++)
            {
                to[x] = from[columns[x]];
            }
        }

        return image;
    }
}
