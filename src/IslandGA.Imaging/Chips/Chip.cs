using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// A chip that has been turned upright and straightened. Its ends keep the shape that the tooth gave them.
/// </summary>
/// <param name="Picture">
/// Every row runs from one long edge to the other. Beyond the ends it repeats the last paper.
/// </param>
/// <param name="Head">For each column, the row at which the paper starts, with its fraction.</param>
/// <param name="Foot">For each column, the row at which the paper has ended.</param>
/// <param name="Origin">Where the scan lies in the picture.</param>
internal sealed record Chip(Picture Picture, float[] Head, float[] Foot, Position Origin)
{
    public int Width => Picture.Width;

    /// <summary>The row of the cut above the chip: the mean, since a point fills a notch.</summary>
    public double Top { get; } = Head.Average();

    public double Bottom { get; } = Foot.Average();

    public double Middle => (Top + Bottom) / 2;

    public double Length => Bottom - Top;

    public Chip UpsideDown()
    {
        float[] Turned(float[] end) => [.. Enumerable.Reverse(end).Select(row => Picture.Height - row)];
        return new Chip(Picture.UpsideDown(), Turned(Foot), Turned(Head), Origin.UpsideDownIn(Picture));
    }

    /// <summary>The colour that a quarter of the chip is lighter than.</summary>
    public Colour Paper()
    {
        const int Samples = 256;

        // A prime, so that the samples wander over all columns on their way down.
        const int Stride = 7;
        var samples = Enumerable
            .Range(0, Samples)
            .Select(step => Picture[step * Stride % Width, Picture.Height * step / Samples]);
        return samples.OrderBy(colour => colour.Grey).ElementAt(Samples * 3 / 4);
    }

    /// <summary>The chip on a transparent ground.</summary>
    public Picture CutOut()
    {
        const int Margin = 2;
        bool IsPaper(int x, int y) => x >= 0 && x < Width && y + 0.5 >= Head[x] && y + 0.5 < Foot[x];
        var cutOut = Picture.Crop(-Margin, -Margin, Width + (2 * Margin), Picture.Height + (2 * Margin));
        cutOut.Outline = Mask.Of(cutOut.Width, cutOut.Height, (x, y) => IsPaper(x - Margin, y - Margin));
        return cutOut;
    }
}

/// <summary>A chip whose picture may have been put away.</summary>
internal sealed record KeptChip(KeptPicture Picture, float[] Head, float[] Foot, Position Origin, double Middle)
{
    public Chip Open() => new(Picture.Open(), Head, Foot, Origin);
}
