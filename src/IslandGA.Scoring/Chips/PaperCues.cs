using IslandGA.Core.Chips.Tables;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Describes the paper at a chip's edges: its ruled lines and its colour. Paper that agrees scores zero, as it does so
/// in many places, and paper that does not scores less.
/// </summary>
internal sealed class PaperCues(ChipSet chips)
{
    /// <summary>In nats: the most that speaks against two ends whose ruled lines are out of step.</summary>
    private const float OutOfStep = 8;

    /// <summary>In widths, as a standard deviation: how much paper two torn ends lack or have twice.</summary>
    private const float SpreadOfTear = 0.1f;

    /// <summary>The places between two lines that an end is told apart by.</summary>
    private const int Places = 48;

    /// <summary>In nats, for an end or a whole long edge between papers of two colours.</summary>
    private const float OtherStock = 10;

    /// <summary>In rows: how far ruled lines let a join slide.</summary>
    private const float PlayOfLines = 4;

    private readonly float? _pitch = chips.Chips.FirstOrDefault(chip => chip.Rules is not null)?.Rules?.Pitch;
    private readonly int _stocks = chips.Chips.Max(chip => chip.Stock + 1) ?? 0;

    /// <summary>For each row of a long edge.</summary>
    public int Channels => _stocks;

    /// <summary>
    /// In nats. Lines leave two fragments so many fewer ways to lie, which makes each of those likelier.
    /// </summary>
    public float MergeRebate => _pitch is { } pitch ? MathF.Log(Math.Max(1, pitch / PixelsOfRow / PlayOfLines)) : 0;

    private float PixelsOfRow => SideView.PixelsOfRow * chips.Scale;

    /// <summary>For each row of a long edge. Its ruled lines are left to the network, which sees them run on.</summary>
    public float[] OfSide(GreyChip chip, bool isRight)
    {
        var rowsOfWhole = (float)chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        return OfStock(chip, isRight, OtherStock / rowsOfWhole);
    }

    public float[] OfEnd(GreyChip chip, bool isFoot) =>
        [.. OfPlace(chip, isFoot), .. OfStock(chip, isFoot, OtherStock)];

    /// <summary>A head marks its place between two lines, and a foot says what it thinks of each place.</summary>
    private float[] OfPlace(GreyChip chip, bool isFoot)
    {
        if (chip.Rules is not { } rules)
        {
            return new float[_pitch is null ? 0 : Places];
        }

        var (end, step) = (isFoot ? chip.Outline.Bottom : chip.Outline.Top, rules.Pitch / Places);
        float At(int place)
        {
            var distance = Math.Abs(rules.DistanceOf(0.5f, end - (place * step)));
            var deviations = distance / (SpreadOfTear * chip.Width);
            return isFoot ? -Math.Min(deviations * deviations / 2, OutOfStep) : Math.Max(0, 1 - (distance / step));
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
