using IslandGA.Core.Chips.Tables;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Numbers for a chip's edges whose product speaks against a join of two colours of paper. The first chip marks its own
/// paper, and the second marks all others with the opposite sign. So one paper scores zero.
/// </summary>
internal sealed class StockCues(ChipSet chips)
{
    /// <summary>In nats, for an end or a whole long edge between papers of two colours.</summary>
    private const float OtherStock = 10;

    /// <summary>One for each paper.</summary>
    public int Channels { get; } = chips.Chips.Max(chip => chip.Stock + 1) ?? 0;

    /// <summary>For each row of a long edge.</summary>
    public float[] OfSide(GreyChip chip, bool isRight)
    {
        var rowsOfWhole = (float)chips.Sizes.Pitch / ChipSizes.StepsOfRow;
        return Of(chip, isRight, OtherStock / rowsOfWhole);
    }

    public float[] OfEnd(GreyChip chip, bool isFoot) => Of(chip, isFoot, OtherStock);

    private float[] Of(GreyChip chip, bool isFirst, float penalty)
    {
        var root = MathF.Sqrt(penalty);
        float At(int stock) =>
            (isFirst, chip.Stock == stock) switch
            {
                (true, true) => root,
                (false, false) when chip.Stock is not null => -root,
                _ => 0,
            };
        return [.. Enumerable.Range(0, Channels).Select(At)];
    }
}
