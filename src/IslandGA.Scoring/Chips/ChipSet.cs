using IslandGA.Core;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>The chips to be scored, and their sizes in the steps of their cost table.</summary>
internal sealed class ChipSet
{
    /// <summary>The paper that fraying takes between two torn ends, as a share of the width.</summary>
    private const float FrayOfWidth = 0.07f;

    /// <summary>So many chips show the tone of the paper and the ink.</summary>
    private const int Sample = 240;

    /// <param name="chips">
    /// Any additions come last. The two sides of a chip follow each other, with their heads alike.
    /// </param>
    /// <param name="areWorn">False for chips that a program has cut out, with no paper lost between them.</param>
    public ChipSet(IReadOnlyList<GreyChip> chips, PoseSet poses, bool areWorn)
    {
        Chips = chips;
        var basis = Basis.Among(chips);
        Roll = new Roll([.. chips.Select(chip => chip.Key)], basis.Length);
        var sample = Array.ConvertAll(basis.Evenly(Sample), chip => chip.FetchStrip());
        Tone = new PaperTone(sample);
        var makers = chips.Select(chip => chip.Maker).Distinct().Order().ToArray();
        var ofMakers = Array.ConvertAll(makers, maker => Basis.Among(chips.Where(chip => chip.Maker == maker)));
        Scale = ScaleFor(ofMakers, StrokeGauge.FinestIn(sample.AsParallel().Select(Tone.InkOf)));
        var sides = poses.TwoSided ? 2 : 1;
        Leanings = Shared(poses.AnyOrientation ? Teeth.LeaningsOf(chips) : new float[chips.Count], sides);

        var step = Scale * SideView.PixelsOfRow / ChipSizes.StepsOfRow;
        float PixelsOf(GreyChip chip) => chip.Outline.Length + (areWorn ? FrayOfWidth * chip.Width : 0);

        // Even lengths keep the distance between two centres whole.
        int StepsOf(float pixels) => Math.Max(2, 2 * (int)MathF.Round(pixels / step / 2));
        WholeChip WholeOf(GreyChip[] own) =>
            new(Math.Max(1, (int)(own[0].Width / step)), StepsOf(own.Select(PixelsOf).UsualLength()));
        Faces = new ChipSizes(
            new PoseSet(chips.Count, poses.AnyOrientation),
            Array.ConvertAll(Shared([.. chips.Select(PixelsOf)], sides), StepsOf),
            Array.ConvertAll(ofMakers, WholeOf),
            [.. chips.Select(chip => Array.IndexOf(makers, chip.Maker))],
            step
        );
        Sizes = Faces with
        {
            Poses = poses,
            Lengths = OfFronts(Faces.Lengths, sides),
            Makers = OfFronts(Faces.Makers, sides),
        };
    }

    /// <summary>By <see cref="PoseSet.FaceOf"/>.</summary>
    public IReadOnlyList<GreyChip> Chips { get; }

    public Roll Roll { get; }

    public PaperTone Tone { get; }

    /// <summary>The chips' pixels for one of the networks'.</summary>
    public float Scale { get; }

    /// <summary>For each chip, the log odds that it points downwards; zero where that is not in question.</summary>
    public float[] Leanings { get; }

    public ChipSizes Sizes { get; }

    /// <summary>The same with each side as a chip of its own. Poses have the same numbers in both.</summary>
    public ChipSizes Faces { get; }

    /// <summary>For each side, the mean over the sides of its chip.</summary>
    private static float[] Shared(float[] values, int sides) =>
        [.. values.Chunk(sides).SelectMany(ofChip => Enumerable.Repeat(ofChip.Average(), sides))];

    private static int[] OfFronts(int[] values, int sides) => [.. values.Chunk(sides).Select(ofChip => ofChip[0])];

    /// <param name="ofMakers">The chips of each shredder.</param>
    /// <param name="stroke">In pixels, of the finest print.</param>
    private static float ScaleFor(GreyChip[][] ofMakers, float stroke)
    {
        var narrowest = ofMakers.Min(own => own[0].Width);
        var longest = ofMakers.Max(own => own.Select(chip => chip.Outline.Length).UsualLength());
        return Reduction.For(narrowest, longest, stroke);
    }
}
