using IslandGA.Core;
using IslandGA.Scoring.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Networks;

/// <summary>A tower for each side of a cut. A join's score is the dot product of their outputs, so all pairs are one matrix product.</summary>
internal sealed class JoinNetwork(View view, Rng random)
{
    private readonly Tower _before = new(view.Channels, view.Layers, random);
    private readonly Tower _after = new(view.Channels, view.Layers, random);

    /// <summary>Trains for the view's steps, or hurries through the same schedule if the allowance is shorter.</summary>
    public void Train(IReadOnlyList<InkSums> shreds, Wear wear, Allowance allowance) =>
        Train(new CutSampler(shreds, view, wear, random), view.Steps, allowance);

    public void Train(ICutSampler sampler, int steps, Allowance allowance)
    {
        var trainer = new Trainer(view, _before, _after);
        for (var step = 0; MathF.Max((float)step / steps, allowance.Spent) is var progress and < 1; step++)
        {
            trainer.Step(sampler, progress);
        }
    }

    public ProductTerm TermFor(IReadOnlyList<GreyImage> images)
    {
        var positions = view.InputPositions(images[0].Height);
        var trailing = new Matrix(images.Count, view.OutputPositions(images[0].Height) * view.Outputs);
        var leading = new Matrix(images.Count, trailing.Columns);
        Parallel.For(
            0,
            images.Count,
            Cores.OneThreadEach,
            () => _before.NewActivations(positions),
            (index, _, activations) =>
            {
                var ink = new InkSums(images[index]);
                Describe(_before, ink, ink.Width, -1, activations, trailing.Row(index));
                Describe(_after, ink, 0, 1, activations, leading.Row(index));
                return activations;
            },
            _ => { }
        );
        return new ProductTerm(trailing, leading, view.Step * view.Stride, view.Outputs);
    }

    /// <summary>The outputs for every position along an image's right edge, or along its left one.</summary>
    /// <param name="inset">The pixels along the edge that are passed over.</param>
    public float[] Describe(InkSums ink, bool isRight, int inset = 0)
    {
        var tower = isRight ? _before : _after;
        var activations = tower.NewActivations(view.InputPositions(ink.Height));
        var input = activations[0].Values.AsSpan(0, activations[0].Rows * view.Channels);
        view.ReadBetween(ink, isRight ? ink.Width - inset : inset, isRight ? -1 : 1, 0, 1, input);
        tower.Forward(activations);
        return activations[^1].Values[..(view.OutputPositions(ink.Height) * view.Outputs)];
    }

    private void Describe(Tower tower, InkSums ink, int cut, int direction, Matrix[] activations, Span<float> description)
    {
        view.Read(ink, cut, direction, 0, activations[0].Values.AsSpan(0, activations[0].Rows * view.Channels));
        tower.Forward(activations);
        activations[^1].Values.AsSpan(0, description.Length).CopyTo(description);
    }
}
