using System.Numerics.Tensors;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Teaching;

/// <summary>
/// Scores every first crop of a batch against every second one at every offset, and says how each score should change.
/// A softmax from either side teaches the ranks. A logistic loss with the batch's prior built in makes the scores
/// log-likelihood ratios.
/// </summary>
internal sealed class Contest
{
    private const float WeightOfRanks = 0.5f;

    /// <summary>Smaller numbers would be denormal, which is slow.</summary>
    private const float LeastExponent = -30;

    private readonly int _crops;
    private readonly int _positions;
    private readonly int _offsets;

    /// <summary>For each crop, the place of its true offset among all.</summary>
    private readonly int[] _truths;

    /// <summary>For each first crop, a row with the offsets of each second one, the greatest first.</summary>
    private readonly Matrix _scores;
    private readonly Matrix _errors;

    /// <param name="products">Of each position of the first crops with each of the second ones.</param>
    public Contest(EdgeBatch batch, Matrix products)
    {
        (_crops, _positions) = (batch.Examples.Length, batch.Positions);
        _offsets = batch.Slides ? (2 * _positions) - 1 : 1;
        _truths = Array.ConvertAll(batch.Examples, example => (_offsets / 2) - example.Offset);
        (_scores, _errors) = (new Matrix(_crops, _crops * _offsets), new Matrix(_crops, _crops * _offsets));
        ForEachStretch(products, _scores, static (ofRow, scores) => TensorPrimitives.Add(scores, ofRow, scores));
        if (batch.Slides)
        {
            InLine.AddTo(_scores, batch);
            PassOverNearMisses();
        }

        AddLogistic();
        AddRanksOfSeconds();
        AddRanksOfFirsts();
    }

    private delegate void Meeting(Span<float> products, Span<float> scores);

    /// <summary>In nats: how surprising the true neighbour of a first crop is, on average.</summary>
    public float Loss { get; private set; }

    /// <summary>Overwrites the products with the gradient of the loss by each.</summary>
    public void Blame(Matrix products)
    {
        Array.Clear(products.Values, 0, products.Rows * products.RowStride);
        ForEachStretch(products, _errors, static (ofRow, errors) => errors.CopyTo(ofRow));
    }

    /// <summary>
    /// Pairs each row of products with the scores that it is part of.
    /// </summary>
    private void ForEachStretch(Matrix products, Matrix scores, Meeting meet)
    {
        for (var row = 0; row < _crops * _positions; row++)
        {
            var (first, position) = Math.DivRem(row, _positions);
            var (start, count, place) = _offsets > 1 ? (0, _positions, _positions - 1 - position) : (position, 1, 0);
            for (var second = 0; second < _crops; second++)
            {
                var ofRow = products.Row(row).Slice((second * _positions) + start, count);
                meet(ofRow, scores.Row(first).Slice((second * _offsets) + place, count));
            }
        }
    }

    private int TruthOf(int crop) => (crop * _offsets) + _truths[crop];

    /// <summary>A true join that is one row out of line is no rival.</summary>
    private void PassOverNearMisses()
    {
        for (var crop = 0; crop < _crops; crop++)
        {
            _scores[crop, TruthOf(crop) + 1] = _scores[crop, TruthOf(crop) - 1] = 3 * LeastExponent;
        }
    }

    private void AddLogistic()
    {
        TensorPrimitives.Subtract(_scores.Values, MathF.Log(_scores.Columns), _errors.Values);
        TensorPrimitives.Clamp(_errors.Values, LeastExponent, -LeastExponent, _errors.Values);
        TensorPrimitives.Sigmoid(_errors.Values, _errors.Values);
        for (var crop = 0; crop < _crops; crop++)
        {
            _errors[crop, TruthOf(crop)] -= 1 + (2 * WeightOfRanks);
        }
    }

    private void AddRanksOfSeconds()
    {
        var chances = new float[_scores.Columns];
        for (var first = 0; first < _crops; first++)
        {
            ToChances(_scores.Row(first), chances);
            Loss -= MathF.Log(chances[TruthOf(first)]) / _crops;
            TensorPrimitives.MultiplyAdd(chances, WeightOfRanks, _errors.Row(first), _errors.Row(first));
        }
    }

    private void AddRanksOfFirsts()
    {
        var chances = new Matrix(_crops, _offsets);
        for (var second = 0; second < _crops; second++)
        {
            for (var first = 0; first < _crops; first++)
            {
                _scores.Row(first).Slice(second * _offsets, _offsets).CopyTo(chances.Row(first));
            }

            ToChances(chances.Values, chances.Values);
            for (var first = 0; first < _crops; first++)
            {
                var errors = _errors.Row(first).Slice(second * _offsets, _offsets);
                TensorPrimitives.MultiplyAdd(chances.Row(first), WeightOfRanks, errors, errors);
            }
        }
    }

    public static void ToChances(ReadOnlySpan<float> scores, Span<float> chances)
    {
        TensorPrimitives.Subtract(scores, TensorPrimitives.Max(scores), chances);
        TensorPrimitives.Max(chances, LeastExponent, chances);
        TensorPrimitives.Exp(chances, chances);
        TensorPrimitives.Divide(chances, TensorPrimitives.Sum<float>(chances), chances);
    }
}
