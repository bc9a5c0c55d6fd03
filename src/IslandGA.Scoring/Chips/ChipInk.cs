using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>One pose of a chip, as the networks read it.</summary>
/// <param name="Sides">Its ink in whole rows of a description, centred on the chip.</param>
/// <param name="Ends">Its ink with the tooth's shape taken out, and transposed so that the ends are left and right.</param>
internal sealed record PoseInk(GreyChip Chip, InkSums Sides, InkSums Ends);

/// <summary>The ink of all chips, at the one scale at which they are scored.</summary>
internal sealed class ChipInk
{
    /// <summary>The paper's grain is fainter than this. Left in, it is all that a network learns.</summary>
    private const int Grain = 40;

    /// <summary>In nats. A pose that the ends speak against so clearly is not scored, which saves three quarters of the work.</summary>
    private const float RuledOut = -5;

    private readonly float _scale;

    public ChipInk(ChipSet set)
    {
        var (chips, poses) = (set.Chips, set.Sizes.Poses);
        _scale = set.Scale;
        Width = Math.Max(2, (int)MathF.Round(chips[0].Image.Width / _scale));
        Length = set.Sizes.Pitch * set.Sizes.Step / _scale;
        var tone = new PaperTone([.. chips.Select(chip => chip.Image)]);
        GreyChip? InkOf(int pose)
        {
            var chip = chips[poses.ShredOf(pose)];
            var ink = chip with { Image = tone.InkOf(chip.Image).Wiped(Grain) };
            var isRuledOut = poses.SignY(pose) * set.Leanings[poses.ShredOf(pose)] < RuledOut;
            return isRuledOut ? null : poses.IsUpsideDown(pose) ? ink.UpsideDown() : ink;
        }

        var inks = Enumerable.Range(0, poses.Count).AsParallel().AsOrdered().Select(InkOf).ToArray();
        Tooth = Teeth.UsualShape(inks.OfType<GreyChip>().SelectMany(chip => new[] { chip.Head, chip.Foot }));
        OfPoses = [.. inks.AsParallel().AsOrdered().Select(ink => ink is null ? null : Read(ink))];
    }

    /// <summary>Once scaled.</summary>
    public int Width { get; }

    /// <summary>Of a whole chip, once scaled.</summary>
    public float Length { get; }

    /// <summary>The shape that all ends have in common.</summary>
    public float[] Tooth { get; }

    /// <summary>Null for a pose that is ruled out.</summary>
    public PoseInk?[] OfPoses { get; }

    public IEnumerable<PoseInk> All => OfPoses.OfType<PoseInk>();

    private PoseInk Read(GreyChip ink)
    {
        const int PairOfRows = 2 * ChipSet.PixelsOfRow;
        var height = PairOfRows * Math.Max(1, (int)MathF.Round(ink.Length / _scale / PairOfRows));
        var top = (ink.Top + ink.Bottom - (height * _scale)) / 2;
        var sides = ink.Resampled(Width, height, _ => top, _scale);

        var length = Math.Max(1, (int)MathF.Round(ink.Length / _scale));
        var ends = ink.Resampled(Width, length, column => ink.Top + Tooth[column], Math.Max(ink.Length, 1) / length);
        return new PoseInk(ink, new InkSums(sides), new InkSums(ends.Transposed()));
    }
}
