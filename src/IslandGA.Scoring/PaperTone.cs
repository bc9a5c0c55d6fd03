namespace IslandGA.Scoring;

/// <summary>Tells ink from paper, whatever the paper's tint and the scanner's light.</summary>
public sealed class PaperTone
{
    /// <summary>
    /// Quantiles of all pixels, of those that are ink, and of all again. Print covers less than half of a page.
    /// </summary>
    private const double UsualPaper = 0.75;
    private const double UsualInk = 0.2;
    private const double Darkest = 0.001;

    /// <summary>
    /// Of the paper's brightness. Below the one a pixel is clearly ink, and above the other clearly paper.
    /// </summary>
    private const int PercentOfInk = 60;
    private const int PercentOfPaper = 85;
    private const float LightestFullInk = 0.5f;

    /// <summary>
    /// Among a million pixels, noise reaches about five deviations. It is bounded by shares of the paper.
    /// </summary>
    private const double DeviationsOfNoise = 6;
    private const double LeastNoise = 0.08;
    private const double MostNoise = 0.25;

    private readonly int _paper;
    private readonly float _inkShare;
    private readonly double _clearInk;

    public PaperTone(IReadOnlyList<GreyImage> shreds)
        : this(shreds.AsParallel()) { }

    /// <summary>Each shred is looked at once, and not held.</summary>
    internal PaperTone(ParallelQuery<GreyImage> shreds)
    {
        var all = shreds.Aggregate(() => new Histogram(), Counted, Summed, sum => sum);
        _paper = Math.Max(all.Quantile(UsualPaper), 1);
        var fullInk = all.Quantile(UsualInk, most: _paper * PercentOfInk / 100);
        _inkShare = Math.Min((float)fullInk / _paper, LightestFullInk);

        // Pencil and faded print never get as dark as ink does, so there it counts from half way to the darkest.
        var darkest = all.Quantile(Darkest);
        var isFaint = darkest > LightestFullInk * _paper && darkest < PercentOfPaper / 100.0 * _paper;
        _clearInk = isFaint ? (darkest + _paper) / 2.0 : PercentOfInk / 100.0 * _paper;
    }

    /// <summary>Whether nothing on the shred is darker than the paper's own noise.</summary>
    public bool IsBlank(GreyImage shred)
    {
        var histogram = Counted(new Histogram(), shred);
        var paper = PaperOf(histogram);
        // The lighter half of the paper's noise is free of ink; 0.9 is 1.28 deviations above the middle.
        var noise = Math.Max(histogram.Quantile(0.9) - histogram.Quantile(0.5), 0) / 1.28;
        var darkestNoise = Math.Clamp(DeviationsOfNoise * noise, LeastNoise * paper, MostNoise * paper);
        return histogram.Quantile(0) >= paper - darkestNoise;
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

    /// <summary>
    /// The middle of a shred's light pixels. A shred that is mostly picture or ink gets the tone of the rest.
    /// </summary>
    private int PaperOf(Histogram shred)
    {
        var light = shred.Quantile(0.9);
        return light < _paper * (PercentOfInk / 100.0)
            ? _paper
            : Math.Max(shred.Quantile(0.55, least: light * PercentOfPaper / 100), 1);
    }
}
