using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Chips;

/// <summary>The chips to be scored, and their sizes in the steps of their cost table.</summary>
internal sealed class ChipSet
{
    /// <summary>The pixels, once scaled, that make one row of an edge's description.</summary>
    public const int PixelsOfRow = 2;

    /// <summary>A whole chip is scaled to this length. Print stays legible, and more pixels only cost time.</summary>
    private const float ScaledLength = 320;

    /// <summary>
    /// The shipped networks know strokes of up to so many pixels. A pen's are wider, and are scaled down to that.
    /// </summary>
    private const float WidestStroke = 3;

    /// <summary>However wide the strokes, a chip keeps so many pixels across.</summary>
    private const float LeastWidth = 24;

    /// <summary>
    /// In stroke widths: some 350 letters. A network would learn fewer by heart, and misjudge all others.
    /// </summary>
    private const double LeastToLearnFrom = 6000;

    /// <summary>
    /// A coarse scan of real paper is enlarged, twice at most, as its strokes and its kerf fall between pixels.
    /// </summary>
    private const float LeastScale = 0.5f;

    /// <summary>The paper that fraying takes between two torn ends, as a share of the width.</summary>
    private const float FrayOfWidth = 0.07f;

    /// <param name="chips">All of one width.</param>
    /// <param name="areWorn">False for chips that a program has cut out, with no paper lost between them.</param>
    public ChipSet(IReadOnlyList<GreyChip> chips, bool anyOrientation, bool areWorn)
    {
        (Chips, AreWorn) = (chips, areWorn);
        var strokes = new StrokeGauge(chips);
        var usualLength = chips.Select(chip => chip.Length).UsualLength();
        var forLength = Math.Max(areWorn ? LeastScale : 1, usualLength / ScaledLength);

        // A bag holds many kinds of print, and the finest must stay legible.
        var stroke = ChipTable.MakeBag(chips.Count) ? strokes.Finest : strokes.Width;
        var forStrokes = Math.Min(stroke / WidestStroke, chips[0].Width / LeastWidth);
        Scale = Math.Max(forLength, forStrokes);
        HasEnoughToLearnFrom = strokes.Length >= LeastToLearnFrom;
        Rim = areWorn ? (int)MathF.Ceiling(strokes.Rim / Scale) : 0;
        Fray = areWorn ? FrayOfWidth * chips[0].Width : 0;
        Leanings = anyOrientation ? new Teeth(chips).Leanings : new float[chips.Count];

        // Even lengths keep the distance between two centres whole.
        var step = Scale * PixelsOfRow / ChipSizes.StepsOfRow;
        var lengths = chips
            .Select(chip => Math.Max(2, 2 * (int)MathF.Round((chip.Length + Fray) / step / 2)))
            .ToArray();
        var width = Math.Max(1, (int)(chips[0].Width / step));
        Sizes = new ChipSizes(new PoseSet(chips.Count, anyOrientation), lengths, lengths.UsualLength(), width, step);
    }

    public IReadOnlyList<GreyChip> Chips { get; }

    public bool AreWorn { get; }

    public bool HasEnoughToLearnFrom { get; }

    /// <summary>The chips' pixels for one of the networks'.</summary>
    public float Scale { get; }

    /// <summary>In the networks' pixels: the band along each long edge whose ink has been rubbed off.</summary>
    public int Rim { get; }

    /// <summary>The pixels that are missing between two ends.</summary>
    public float Fray { get; }

    /// <summary>For each chip, the log odds that it points downwards; zero where that is not in question.</summary>
    public float[] Leanings { get; }

    public ChipSizes Sizes { get; }
}
