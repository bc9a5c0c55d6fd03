using System.Numerics.Tensors;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// Trains two towers so that the dot product of their outputs tells the two sides of one cut from the sides of
/// different cuts. The loss is logistic with the batch's prior built in, which makes that product a log-likelihood
/// ratio.
/// </summary>
internal sealed class Trainer
{
    public const int Batch = 64;

    /// <summary>In nats: the odds against any one pair of a batch.</summary>
    public static readonly float Prior = MathF.Log(Batch - 1);

    private readonly View _view;
    private readonly Half _before;
    private readonly Half _after;
    private readonly Matrix _afterTransposed;
    private readonly Matrix _errors = new(Batch, Batch);

    public Trainer(View view, Tower before, Tower after)
    {
        _view = view;
        _before = new Half(view, before);
        _after = new Half(view, after);
        _afterTransposed = new Matrix(_after.Output.Columns, Batch);
    }

    /// <summary>
    /// The log-likelihood ratio of each example's one side with each example's other, after <see cref="Score"/>.
    /// </summary>
    public Matrix Scores { get; } = new(Batch, Batch);

    /// <summary>
    /// In nats, for the batch that was scored last: how surprising it is which side belongs to which.
    /// </summary>
    public float Loss()
    {
        float LossOf(int example)
        {
            var (scores, most) = (Scores.Row(example).ToArray(), TensorPrimitives.Max(Scores.Row(example)));
            return MathF.Log(scores.Sum(score => MathF.Exp(score - most))) + most - scores[example];
        }

        return Enumerable.Range(0, Batch).Average(LossOf);
    }

    /// <param name="progress">From 0 to 1 over the whole training; the learning rate follows it.</param>
    public void Step(ICutSampler sampler, float progress)
    {
        Draw(sampler);
        Backpropagate();
        Both(half => half.Tower.Descend(RateAt(progress)));
    }

    public void Draw(ICutSampler sampler)
    {
        for (var example = 0; example < Batch; example++)
        {
            sampler.Draw(_before.Input.Row(example), _after.Input.Row(example));
        }
    }

    public void Score()
    {
        Both(half => half.Tower.Forward(half.Activations));
        _after.Output.Transposed.CopyTo(_afterTransposed);
        Array.Clear(Scores.Values);
        MatrixProduct.Add(_before.Output, _afterTransposed, Scores);
    }

    /// <summary>Scores the batch, and adds the gradient of its summed loss to the towers' parameters.</summary>
    public void Backpropagate()
    {
        Score();

        // Clamping keeps denormal numbers, which are slow, out of the gradients.
        TensorPrimitives.Subtract(Scores.Values, Prior, _errors.Values);
        TensorPrimitives.Max(_errors.Values, -25, _errors.Values);
        TensorPrimitives.Sigmoid(_errors.Values, _errors.Values);
        for (var example = 0; example < Batch; example++)
        {
            _errors[example, example] -= 1;
        }

        Both(half =>
        {
            Array.Clear(half.OutputGradient.Values);
            MatrixProduct.Add(
                half == _before ? _errors : _errors.Transposed,
                (half == _before ? _after : _before).Output,
                half.OutputGradient
            );
            half.Tower.Backward(half.Activations, half.Gradients);
        });
    }

    /// <summary>The learning rate warms up, holds, and then falls to nearly nothing.</summary>
    private float RateAt(float progress)
    {
        var warming = 0.2f + (progress * 20);
        var cooling = 1.4f * (1.02f - progress);
        return _view.PeakRate * MathF.Min(MathF.Min(warming, 1), cooling);
    }

    private void Both(Action<Half> work)
    {
        // The two axes train side by side, which already fills two cores.
        if (Environment.ProcessorCount > 2)
        {
            Parallel.Invoke(() => work(_before), () => work(_after));
            return;
        }

        work(_before);
        work(_after);
    }

    /// <summary>One tower's share of a batch. Its matrices have a row for each example.</summary>
    private sealed class Half
    {
        public Half(View view, Tower tower)
        {
            var positions = view.InputPositions(view.CropLength);
            Tower = tower;
            Activations = tower.NewActivations(Batch * positions);
            Gradients = tower.NewActivations(Batch * positions);
            Input = new Matrix(Activations[0].Values, Batch, positions * view.Channels, positions * view.Channels);
            Output = new Matrix(
                Activations[^1].Values,
                Batch,
                view.OutputPositions(view.CropLength) * view.Outputs,
                positions / view.Stride * view.Outputs
            );
            OutputGradient = Output with { Values = Gradients[^1].Values };
        }

        public Tower Tower { get; }

        public Matrix[] Activations { get; }

        public Matrix[] Gradients { get; }

        public Matrix Input { get; }

        public Matrix Output { get; }

        public Matrix OutputGradient { get; }
    }
}
