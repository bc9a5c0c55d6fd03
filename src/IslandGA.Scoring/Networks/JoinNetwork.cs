using IslandGA.Core;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Terms;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// A tower for each side of a cut. A join's score is the dot product of their outputs, so all pairs are one matrix
/// product.
/// </summary>
/// <remarks>All its weights start at zero.</remarks>
internal sealed class JoinNetwork(View view)
{
    public const int StepsOfReport = 1000;

    private readonly Tower _before = new(view.Channels, view.Layers);
    private readonly Tower _after = new(view.Channels, view.Layers);

    /// <summary>Ready to be trained.</summary>
    public JoinNetwork(View view, Rng random)
        : this(view) => Array.ForEach(Towers, tower => tower.Randomize(random));

    public View View => view;

    public Tower[] Towers => [_before, _after];

    public Trainer NewTrainer() => new(view, _before, _after);

    /// <summary>Trains for so many steps, or hurries through the same schedule if the allowance is shorter.</summary>
    /// <param name="report">Told the mean loss now and then.</param>
    public void Train(ICutSampler sampler, int steps, Allowance allowance, Action<float>? report = null)
    {
        var (trainer, losses) = (NewTrainer(), 0f);
        for (var step = 0; MathF.Max((float)step / steps, allowance.Spent) is var progress and < 1; step++)
        {
            trainer.Step(sampler, progress);
            losses += report is null ? 0 : trainer.Loss();
            if ((step + 1) % StepsOfReport == 0)
            {
                report?.Invoke(losses / StepsOfReport);
                losses = 0;
            }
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
        var description = new float[view.OutputPositions(ink.Height) * view.Outputs];
        Describe(tower, ink, isRight ? ink.Width - inset : inset, isRight ? -1 : 1, activations, description);
        return description;
    }

    private void Describe(
        Tower tower,
        InkSums ink,
        int cut,
        int direction,
        Matrix[] activations,
        Span<float> description
    )
    {
        view.Read(ink, cut, direction, 0, activations[0].Values.AsSpan(0, activations[0].Rows * view.Channels));
        tower.Forward(activations);
        activations[^1].Values.AsSpan(0, description.Length).CopyTo(description);
    }
}
