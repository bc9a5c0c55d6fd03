namespace IslandGA.Scoring.Chips;

/// <summary>
/// Describes the paper at a chip's edges: its ruled lines and its colour. Paper that agrees scores zero, as it does so
/// in many places, and paper that does not scores less.
/// </summary>
internal sealed class PaperCues(ChipSet chips)
{
    /// <summary>In nats, for each ruled line that does not run on.</summary>
    private const float BrokenRule = 4;

    /// <summary>In rows, as a standard deviation: how closely a line is placed.</summary>
    private const float SpreadOfLine = 1;

    /// <summary>In widths, as a standard deviation: how much paper two torn ends lack or have twice.</summary>
    private const float SpreadOfTear = 0.1f;

    /// <summary>The places between two lines that an end is told apart by.</summary>
    private const int Places = 48;

    /// <summary>In nats, for an end or a whole long edge between papers of two colours.</summary>
    private const float OtherStock = 6;

    /// <summary>A row's bump, half its square, and a constant.</summary>
    private const int ChannelsOfLine = 3;

    /// <summary>Two lines run on over this many deviations of their offset.</summary>
    private const float PlayOfLines = 4;

    private readonly float? _pitch = chips.Chips.FirstOrDefault(chip => chip.Rules is not null)?.Rules?.Pitch;
    private readonly int _stocks = chips.Chips.Max(chip => chip.Stock + 1) ?? 0;

    /// <summary>For each row of a long edge.</summary>
    public int Channels => (_pitch is null ? 0 : ChannelsOfLine) + _stocks;

    /// <summary>
    /// In nats. Lines leave two fragments so many fewer ways to lie, which makes each of those likelier.
    /// </summary>
    public float MergeRebate =>
        _pitch is { } pitch ? MathF.Log(Math.Max(1, pitch / PixelsOfRow / (PlayOfLines * SpreadOfLine))) : 0;

    private float PixelsOfRow => ChipSet.PixelsOfRow * chips.Scale;

    /// <summary>Row by row, centred on the chip.</summary>
    public float[] OfSide(GreyChip chip, int rows, bool isRight)
    {
        var top = (chip.Top + chip.Bottom - (rows * PixelsOfRow)) / 2;
        var rowsOfWhole = chips.Sizes.Pitch * chips.Sizes.Step / PixelsOfRow;
        var stock = OfStock(chip, isRight, OtherStock / rowsOfWhole);
        IEnumerable<float> RowAt(int row) => OfLine(chip, top + ((row + 0.5f) * PixelsOfRow), isRight).Concat(stock);
        return [.. Enumerable.Range(0, rows).SelectMany(RowAt)];
    }

    public float[] OfEnd(GreyChip chip, bool isFoot) =>
        [.. OfPlace(chip, isFoot), .. OfStock(chip, isFoot, OtherStock)];

    /// <summary>The product of two such rows is minus half the squared difference of their bumps.</summary>
    private float[] OfLine(GreyChip chip, float y, bool isRight)
    {
        if (chip.Rules is not { } rules)
        {
            float[] neutral = isRight ? [0, 0, 1] : [0, 1, 0];
            return _pitch is null ? [] : neutral;
        }

        var distance = rules.DistanceOf(isRight ? 1 : 0, y) / PixelsOfRow / SpreadOfLine;
        var height = MathF.Sqrt(BrokenRule / (SpreadOfLine * MathF.Sqrt(MathF.PI)));
        var bump = height * MathF.Exp(-distance * distance / 2);
        return isRight ? [bump, -bump * bump / 2, 1] : [bump, 1, -bump * bump / 2];
    }

    /// <summary>A head marks its place between two lines, and a foot says what it thinks of each place.</summary>
    private float[] OfPlace(GreyChip chip, bool isFoot)
    {
        if (chip.Rules is not { } rules)
        {
            return new float[_pitch is null ? 0 : Places];
        }

        var (end, step) = (isFoot ? chip.Bottom : chip.Top, rules.Pitch / Places);
        float At(int place)
        {
            var distance = Math.Abs(rules.DistanceOf(0.5f, end - (place * step)));
            var deviations = distance / (SpreadOfTear * chip.Width);
            return isFoot ? -Math.Min(deviations * deviations / 2, 2 * BrokenRule) : Math.Max(0, 1 - (distance / step));
        }

        return [.. Enumerable.Range(0, Places).Select(At)];
    }

    /// <summary>The first of two chips marks its paper, and the second says what it thinks of each.</summary>
    private float[] OfStock(GreyChip chip, bool isFirst, float penalty)
    {
        var root = MathF.Sqrt(penalty);
        float At(int stock) =>
            (isFirst, chip.Stock == stock) switch
            {
                (true, true) => root,
                (false, false) when chip.Stock is not null => -root,
                _ => 0,
            };
        return [.. Enumerable.Range(0, _stocks).Select(At)];
    }
}
