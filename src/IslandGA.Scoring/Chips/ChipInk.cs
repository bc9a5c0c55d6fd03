using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Chips;

/// <summary>One pose of a chip, as the networks read it.</summary>
/// <param name="Sides">Its ink in whole rows of a description, centred on the chip.</param>
/// <param name="Ends">
/// Its ink with the tooth's shape taken out, and transposed so that the ends are left and right.
/// </param>
internal sealed record PoseInk(GreyChip Chip, InkSums Sides, InkSums Ends);

/// <summary>The ink of any chip, at the one scale at which they are all scored.</summary>
internal sealed class ChipInk
{
    /// <summary>The paper's grain is fainter than this. Left in, it is all that a network learns.</summary>
    private const int Grain = 40;

    /// <summary>
    /// In nats. A pose that the ends speak against so clearly is not scored, which saves three quarters of the work.
    /// </summary>
    private const float RuledOut = -5;

    private readonly float _scale;
    private readonly PaperTone _tone;

    public ChipInk(ChipSet set)
    {
        var (chips, poses) = (set.Chips, set.Sizes.Poses);
        _scale = set.Scale;
        Width = Math.Max(2, (int)MathF.Round(chips[0].Width / _scale));
        Length = set.Sizes.Pitch * set.Sizes.Step / _scale;
        _tone = new PaperTone(chips.AsParallel().Select(chip => chip.Fetch()));
        GreyChip? ChipIn(int pose)
        {
            var chip = chips[poses.ShredOf(pose)];
            var isRuledOut = poses.SignY(pose) * set.Leanings[poses.ShredOf(pose)] < RuledOut;
            if (isRuledOut)
            {
                return null;
            }

            return poses.IsUpsideDown(pose) ? chip.UpsideDown() : chip;
        }

        OfPoses = [.. Enumerable.Range(0, poses.Count).Select(ChipIn)];
        Poses = [.. Enumerable.Range(0, poses.Count).Where(pose => OfPoses[pose] is not null)];
        Tooth = Teeth.UsualShape(Ends);
    }

    /// <summary>Once scaled.</summary>
    public int Width { get; }

    /// <summary>Of a whole chip, once scaled.</summary>
    public float Length { get; }

    /// <summary>The shape that all ends have in common.</summary>
    public float[] Tooth { get; }

    /// <summary>Those that are not ruled out.</summary>
    public int[] Poses { get; }

    /// <summary>The shapes of both ends of all those poses.</summary>
    public IEnumerable<float[]> Ends => OfPoses.OfType<GreyChip>().SelectMany(chip => new[] { chip.Head, chip.Foot });

    /// <summary>Null for a pose that is ruled out.</summary>
    private GreyChip?[] OfPoses { get; }

    /// <summary>Any thread may ask.</summary>
    public PoseInk Read(int pose)
    {
        const int PairOfRows = 2 * ChipSet.PixelsOfRow;
        var chip = OfPoses[pose]!;
        var columns = _tone.InkOf(chip.Fetch()).Wiped(Grain).Transposed();
        var height = PairOfRows * Math.Max(1, (int)MathF.Round(chip.Length / _scale / PairOfRows));
        var top = (chip.Top + chip.Bottom - (height * _scale)) / 2;
        var sides = ChipScaling.PartOf(columns, Width, height, _ => top, _scale);

        var length = Math.Max(1, (int)MathF.Round(chip.Length / _scale));
        var rowHeight = Math.Max(chip.Length, 1) / length;
        var ends = ChipScaling.PartOf(columns, Width, length, column => chip.Top + Tooth[column], rowHeight);
        return new PoseInk(chip, new InkSums(sides.Transposed()), new InkSums(ends));
    }
}
