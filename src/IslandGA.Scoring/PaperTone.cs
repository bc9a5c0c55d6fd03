namespace IslandGA.Scoring;

/// <summary>Tells ink from paper, whatever the paper's tint and the scanner's light.</summary>
public sealed class PaperTone
{
    private readonly int _paper;
    private readonly float _inkShare;
    private readonly double _clearInk;

    public PaperTone(IReadOnlyList<GreyImage> shreds)
        : this(shreds.AsParallel()) { }

    /// <summary>Each shred is looked at once, and not held.</summary>
    internal PaperTone(ParallelQuery<GreyImage> shreds)
    {
        var all = shreds.Aggregate(() => new Histogram(), Counted, Summed, sum => sum);
        _paper = Math.Max(all.Quantile(0.75), 1);
        _inkShare = Math.Min((float)all.Quantile(0.2, most: _paper * 6 / 10) / _paper, 0.5f);

        // Pencil and faded print never get as dark as ink does, so there it counts from half way to the darkest.
        var darkest = all.Quantile(0.001);
        var isFaint = darkest > 0.5 * _paper && darkest < 0.85 * _paper;
        _clearInk = isFaint ? (darkest + _paper) / 2.0 : 0.6 * _paper;
    }

    /// <summary>Whether nothing on the shred is darker than the paper's own noise.</summary>
    public bool IsBlank(GreyImage shred)
    {
        var histogram = Counted(new Histogram(), shred);
        var paper = PaperOf(histogram);
        // The lighter half of the paper's noise is free of ink; 0.9 is 1.28 deviations above the middle.
        var noise = Math.Max(histogram.Quantile(0.9) - histogram.Quantile(0.5), 0) / 1.28;
        return histogram.Quantile(0) >= paper - Math.Clamp(6 * noise, 0.08 * paper, 0.25 * paper);
    }

    /// <summary>The share of a shred's pixels that are clearly ink.</summary>
    public double InkShareOf(GreyImage shred)
    {
        var (ink, lightest) = (0, (int)Math.Ceiling(_clearInk) - 1);
        foreach (var grey in shred.Pixels)
        {
            ink += grey <= lightest ? 1 : 0;
        }

        return (double)ink / shred.Pixels.Length;
    }

    /// <summary>The shred's ink: 0 for its own paper, 255 for full ink.</summary>
    internal GreyImage InkOf(GreyImage shred)
    {
        var paper = PaperOf(Counted(new Histogram(), shred));
        Span<byte> inkOf = stackalloc byte[256];
        for (var grey = 0; grey < inkOf.Length; grey++)
        {
            inkOf[grey] = (byte)Math.Clamp(255 * (paper - grey) / (paper * (1 - _inkShare)), 0, 255);
        }

        var ink = new byte[shred.Pixels.Length];
        for (var pixel = 0; pixel < ink.Length; pixel++)
        {
            ink[pixel] = inkOf[shred.Pixels[pixel]];
        }

        return new GreyImage(shred.Width, shred.Height, ink);
    }

    /// <summary>The grey of the shred's own paper.</summary>
    internal int PaperOf(GreyImage shred) => PaperOf(Counted(new Histogram(), shred));

    private static Histogram Counted(Histogram histogram, GreyImage shred)
    {
        histogram.Add(shred.Pixels);
        return histogram;
    }

    private static Histogram Summed(Histogram one, Histogram other)
    {
        one.Add(other);
        return one;
    }

    /// <summary>The middle of a shred's light pixels. A shred that is mostly picture or ink gets the tone of the rest.</summary>
    private int PaperOf(Histogram shred)
    {
        var light = shred.Quantile(0.9);
        return light < _paper * 0.6 ? _paper : Math.Max(shred.Quantile(0.55, least: light * 85 / 100), 1);
    }
}
