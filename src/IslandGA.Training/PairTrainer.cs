using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Networks;

namespace IslandGA.Training;

/// <summary>
/// Trains the second look on the letters network's mistakes. That network scores all pairs of a batch, and pairs are
/// drawn from them as often as it errs. Each counts for as much less, so the sum of the two networks stays a
/// log-likelihood ratio.
/// </summary>
internal sealed class PairTrainer : ICutSampler
{
    private const int Batch = Trainer.Batch;

    /// <summary>
    /// Pairs that the letters network gets right are drawn now and then, too, so that they stay right.
    /// </summary>
    private const float LeastError = 0.003f;

    /// <summary>One pair's gradient is held to this, as a pair that is seldom drawn counts for very much.</summary>
    private const float MostPull = 4;

    /// <summary>
    /// Mistakes alone are too hard to start on. So the letters network is kept silent at first, and has its full say
    /// after this share of the training.
    /// </summary>
    private const float Weaning = 0.6f;

    /// <summary>In nats. Beyond it a chance rounds to one, and its loss would be infinite.</summary>
    private const float MostLogOdds = 15;

    private readonly PairNetwork _network;
    private readonly ICutSampler _cuts;
    private readonly Rng _random;
    private readonly Trainer _letters;
    private readonly View _lettersView;
    private readonly Matrix _before;
    private readonly Matrix _after;
    private readonly Matrix[] _activations;
    private readonly Matrix[] _gradients;
    private int _drawn;

    /// <param name="cuts">Draws examples for the view of <paramref name="network"/>.</param>
    public PairTrainer(PairNetwork network, JoinNetwork letters, ICutSampler cuts, Rng random)
    {
        (_network, _cuts, _random) = (network, cuts, random);
        (_letters, _lettersView) = (letters.NewTrainer(), letters.View);
        var positions = View.InputPositions(View.CropLength);
        _before = new Matrix(Batch, positions * View.Channels);
        _after = new Matrix(Batch, positions * View.Channels);
        _activations = network.Tower.NewActivations(Batch * positions);
        _gradients = network.Tower.NewActivations(Batch * positions);
    }

    private View View => _network.View;

    /// <summary>
    /// Keeps an example for the second look, and gives the letters network its share of the channels.
    /// </summary>
    void ICutSampler.Draw(Span<float> before, Span<float> after)
    {
        var example = _drawn++ % Batch;
        _cuts.Draw(_before.Row(example), _after.Row(example));
        Narrow(_before.Row(example), before);
        Narrow(_after.Row(example), after);
    }

    /// <summary>Returns the batch's loss as a share of what it would be without the second look.</summary>
    /// <param name="progress">From 0 to 1 over the whole training.</param>
    public float Step(float progress)
    {
        _letters.Draw(this);
        _letters.Score();
        var pairs = DrawPairs(say: Math.Min(progress / Weaning, 1));
        var inputs = ByPair(_activations[0], _activations[0].Rows / Batch);
        foreach (var (index, pair) in pairs.Index())
        {
            _network.Interleave(_before.Row(pair.First), _after.Row(pair.Second), inputs.Row(index));
        }

        _network.Tower.Forward(_activations);
        var positions = View.OutputPositions(View.CropLength);
        var (outputs, gradients) = (ByPair(_activations[^1], positions), ByPair(_gradients[^1], positions));
        var (loss, lossWithout) = (0f, 0f);
        foreach (var (index, pair) in pairs.Index())
        {
            var correction = TensorPrimitives.Sum(outputs.Row(index)) / View.Outputs;
            gradients.Row(index).Fill(Math.Clamp(pair.ErrorWith(correction) / pair.Share, -MostPull, MostPull));
            loss += pair.LossWith(correction) / pair.Share;
            lossWithout += pair.LossWith(0) / pair.Share;
        }

        _network.Tower.Backward(_activations, _gradients);
        _network.Tower.Descend(View.RateAt(progress));
        return loss / lossWithout;
    }

    /// <summary>A layer's values with a row for each pair, of which the first positions count.</summary>
    private static Matrix ByPair(Matrix layer, int positions) =>
        new(layer.Values, Batch, positions * layer.Columns, layer.Rows / Batch * layer.Columns);

    private Pair[] DrawPairs(float say)
    {
        var all = new Pair[Batch * Batch];
        var total = 0f;
        for (var index = 0; index < all.Length; index++)
        {
            all[index] = new Pair(index / Batch, index % Batch, (say * _letters.Scores.Values[index]) - Trainer.Prior);
            total += all[index].Share;
        }

        // Marks at even distances along the pairs' shares.
        var (drawn, passed) = (new List<Pair>(), -_random.Between(0, total / Batch));
        foreach (var pair in all)
        {
            passed += pair.Share;
            while (passed >= 0 && drawn.Count < Batch)
            {
                drawn.Add(pair);
                passed -= total / Batch;
            }
        }

        Array.Clear(_gradients[^1].Values);
        return [.. drawn];
    }

    private void Narrow(ReadOnlySpan<float> input, Span<float> narrowed)
    {
        for (var position = 0; position < input.Length / View.Channels; position++)
        {
            var all = input.Slice(position * View.Channels, View.Channels);
            var share = narrowed[(position * _lettersView.Channels)..];
            all[.._lettersView.Bands].CopyTo(share);
            all[View.Bands..].CopyTo(share[_lettersView.Bands..]);
        }
    }

    /// <param name="LogOdds">By the letters network.</param>
    private readonly record struct Pair(int First, int Second, float LogOdds)
    {
        /// <summary>How often it is drawn, against the others.</summary>
        public float Share => Math.Abs(ErrorWith(0)) + (First == Second ? Batch * LeastError / 2 : LeastError / 2);

        public float ErrorWith(float correction) =>
            (1 / (1 + MathF.Exp(-Math.Clamp(LogOdds + correction, -MostLogOdds, MostLogOdds))))
            - (First == Second ? 1 : 0);

        public float LossWith(float correction) => -MathF.Log(1 - Math.Abs(ErrorWith(correction)));
    }
}
