using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Tests;

public class NetworkTests
{
    [Fact]
    public void Backpropagation_agrees_with_numeric_gradients()
    {
        var random = new Rng(2);
        var view = Views.Strokes(40, 40);
        var (before, after) = (new Tower(view.Channels, view.Layers), new Tower(view.Channels, view.Layers));
        before.Randomize(random);
        after.Randomize(random);
        var trainer = new Trainer(view, before, after);
        var noise = new GreyImage(40, 40, [.. Enumerable.Range(0, 1600).Select(_ => (byte)random.Next(256))]);
        trainer.Draw(new CutSampler([new InkSums(noise)], view, default, random));
        trainer.Backpropagate();
        var gradients = before
            .Parameters.Concat(after.Parameters)
            .Select(parameter => (parameter.Value.Values, Gradient: parameter.Gradient.Values.ToArray()))
            .ToArray();

        foreach (var (weights, gradient) in gradients)
        {
            // Along the gradient, the loss must rise at the rate of the gradient's length.
            const float Step = 0.002f;
            var length = TensorPrimitives.Norm(gradient);
            double LossAfter(float distance)
            {
                TensorPrimitives.MultiplyAdd(gradient, distance / length, weights, weights);
                trainer.Backpropagate();
                return trainer
                    .Scores.Values.Select(
                        (score, pair) =>
                            Math.Log(
                                1
                                    + Math.Exp(
                                        (score - Math.Log(Trainer.Batch - 1))
                                            * (pair % (Trainer.Batch + 1) == 0 ? -1 : 1)
                                    )
                            )
                    )
                    .Sum();
            }

            var slope = (LossAfter(Step) - LossAfter(-2 * Step)) / (2 * Step);
            LossAfter(Step);
            Assert.InRange(slope / length, 0.97, 1.03);
        }
    }
}
