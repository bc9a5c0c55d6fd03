using System.Numerics.Tensors;
using IslandGA.Core;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// The evidence of two torn ends' shapes. Beyond the tooth's usual shape, an end has waves of its own, which the end
/// that it was torn from shares in part. Each wave's height is taken as normal, so the log-likelihood ratio is a dot
/// product.
/// </summary>
internal sealed class TearShapes
{
    private const int MostWaves = 12;

    /// <summary>A shorter wave than this many columns shows only the outline's noise.</summary>
    private const int ColumnsOfWave = 5;

    /// <summary>Between the two sides of one tear. Fraying takes the rest.</summary>
    private const float Correlation = 0.4f;

    /// <summary>In standard deviations: a chunk that is torn off must not outweigh the ink.</summary>
    private const float MostHeight = 3;

    /// <summary>Added to each wave's deviation, as outlines are no finer than their pixels.</summary>
    private const float LeastSpread = 0.5f;

    /// <summary>An end that has less than this share of the tooth's shape was not made by it.</summary>
    private const float LeastOfTooth = 1 / 3f;

    /// <summary>More ends would not move a median.</summary>
    private const int MostEndsMeasured = 2000;

    /// <summary>In nats, against any join to an end that the tooth has not made.</summary>
    private const float EdgeOfSheet = -6;

    /// <summary>A chip is short if it has less than this share of the usual length.</summary>
    private const float Short = 0.95f;

    private readonly float _shortLength;
    private readonly float[] _tooth;
    private readonly float[] _spreads;

    public TearShapes(ChipSet chips, ChipInk ink)
    {
        (_tooth, _shortLength) = (ink.Tooth, Short * chips.Sizes.Pitch * chips.Sizes.Step);

        // Ends that were cut straight tell nothing.
        var waves = chips.AreWorn ? Math.Min(MostWaves, _tooth.Length / ColumnsOfWave) : 0;
        var ends = ink.Ends.Take(MostEndsMeasured).ToArray();
        float UsualHeightOf(int wave) => ends.Select(end => Math.Abs(HeightOf(end, wave))).Median();
        float SpreadOf(int wave) => LeastSpread + ((float)Statistics.SpreadOfMedian * UsualHeightOf(wave));
        _spreads = [.. Enumerable.Range(0, waves).Select(SpreadOf)];
    }

    /// <summary>
    /// The product of a foot's description and a head's is the evidence that they were torn from each other.
    /// </summary>
    public float[] Describe(GreyChip chip, bool isFoot)
    {
        var end = isFoot ? chip.Foot : chip.Head;
        var heights = _spreads
            .Select((spread, wave) => Math.Clamp(HeightOf(end, wave) / spread, -MostHeight, MostHeight))
            .ToArray();
        var unshared = 1 - (Correlation * Correlation);
        var ofHeights = -Correlation * Correlation * TensorPrimitives.SumOfSquares(heights) / (2 * unshared);
        var ofNormalizing = -heights.Length * MathF.Log(unshared) / 4;
        var ownPart = ofHeights + ofNormalizing + (IsEdgeOfSheet(end, chip) ? EdgeOfSheet : 0);
        TensorPrimitives.Multiply(heights, MathF.Sqrt(Correlation / unshared), heights);
        return isFoot ? [.. heights, ownPart, 1] : [.. heights, 1, ownPart];
    }

    /// <summary>A short chip's end that lacks the tooth's shape is where the sheet began or ended.</summary>
    private bool IsEdgeOfSheet(float[] end, GreyChip chip)
    {
        var toothed = TensorPrimitives.SumOfSquares(_tooth);
        var isToothClear = toothed > _tooth.Length;
        return isToothClear
            && chip.Length < _shortLength
            && TensorPrimitives.Dot(Teeth.ShapeOf(end), _tooth) < LeastOfTooth * toothed;
    }

    /// <summary>
    /// A coefficient of the cosine transform. The constant one is left out, as it is only the chip's length.
    /// </summary>
    private float HeightOf(float[] end, int wave) =>
        Teeth
            .ShapeOf(end)
            .Select((drop, x) => (drop - _tooth[x]) * MathF.Cos(MathF.PI * (wave + 1) * (x + 0.5f) / end.Length))
            .Sum();
}
