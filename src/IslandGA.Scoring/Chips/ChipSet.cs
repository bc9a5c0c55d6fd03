using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>The chips to be scored, and their sizes in the steps of their cost table.</summary>
internal sealed class ChipSet
{
    /// <summary>In the networks' pixels. A chip gets the least width, unless its print is too fine for that.</summary>
    private const float LeastWidth = 32;
    private const float MostWidth = 64;
    private const float FinestStroke = 2;

    /// <summary>More pixels along a chip cost more time than even fine print gains from them.</summary>
    private const float MostLength = 380;

    /// <summary>The paper that fraying takes between two torn ends, as a share of the width.</summary>
    private const float FrayOfWidth = 0.07f;

    /// <summary>So many chips show the tone of the paper and the ink.</summary>
    private const int Sample = 240;

    /// <param name="chips">All of one width. Any additions come last.</param>
    /// <param name="areWorn">False for chips that a program has cut out, with no paper lost between them.</param>
    public ChipSet(IReadOnlyList<GreyChip> chips, bool anyOrientation, bool areWorn)
    {
        Chips = chips;
        var basis = Basis.Among(chips);
        Roll = new Roll([.. chips.Select(chip => chip.Key)], basis.Length);
        var sample = Array.ConvertAll(basis.Evenly(Sample), chip => chip.FetchStrip());
        Tone = new PaperTone(sample);
        var (width, usualLength) = (chips[0].Width, basis.Select(chip => chip.Outline.Length).UsualLength());
        var forPrint = StrokeGauge.FinestIn(sample.AsParallel().Select(Tone.InkOf)) / FinestStroke;
        var affordable = Math.Max(width / MostWidth, usualLength / MostLength);
        Scale = Math.Min(width / LeastWidth, Math.Max(forPrint, affordable));
        Leanings = anyOrientation ? new Teeth(chips).Leanings : new float[chips.Count];

        // Even lengths keep the distance between two centres whole.
        var (step, fray) = (Scale * SideView.PixelsOfRow / ChipSizes.StepsOfRow, areWorn ? FrayOfWidth * width : 0);
        var lengths = chips
            .Select(chip => Math.Max(2, 2 * (int)MathF.Round((chip.Outline.Length + fray) / step / 2)))
            .ToArray();
        var poses = new PoseSet(chips.Count, anyOrientation);
        Sizes = new ChipSizes(
            poses,
            lengths,
            lengths[..basis.Length].UsualLength(),
            Math.Max(1, (int)(width / step)),
            step
        );
    }

    public IReadOnlyList<GreyChip> Chips { get; }

    public Roll Roll { get; }

    public PaperTone Tone { get; }

    /// <summary>The chips' pixels for one of the networks'.</summary>
    public float Scale { get; }

    /// <summary>For each chip, the log odds that it points downwards; zero where that is not in question.</summary>
    public float[] Leanings { get; }

    public ChipSizes Sizes { get; }
}
