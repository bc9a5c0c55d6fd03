using IslandGA.Core;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Networks;

/// <summary>A stack of convolutions that describes one side of a cut.</summary>
internal sealed class Tower
{
    private readonly int _channels;

    /// <summary>With all weights zero.</summary>
    public Tower(int channels, IReadOnlyList<LayerShape> shapes)
    {
        _channels = channels;
        Layers =
        [
            .. shapes.Select(
                (shape, index) => new Convolution(index == 0 ? channels : shapes[index - 1].Outputs, shape)
            ),
        ];
    }

    private Tower(Tower original) =>
        (_channels, Layers) = (original._channels, Array.ConvertAll(original.Layers, layer => layer.Replica()));

    public Convolution[] Layers { get; }

    public IEnumerable<Parameter> Parameters => Layers.SelectMany(layer => new[] { layer.Weights, layer.Bias });

    /// <summary>
    /// Shares the weights but has gradients of its own, so that another thread can work beside this one.
    /// </summary>
    public Tower Replica() => new(this);

    public void TakeGradientsOf(Tower replica)
    {
        foreach (var (own, other) in Parameters.Zip(replica.Parameters))
        {
            own.TakeGradientOf(other);
        }
    }

    /// <summary>The last layer starts small, so that an untrained network says next to nothing.</summary>
    public void Randomize(Rng random) =>
        Array.ForEach(Layers, layer => layer.Randomize(layer == Layers[^1] ? 0.2f : 1, random));

    /// <summary>Room for the input and for every layer's output. Several crops are simply laid end to end.</summary>
    public Matrix[] NewActivations(int positions)
    {
        var activations = new Matrix[Layers.Length + 1];
        var channels = _channels;
        for (var index = 0; index < activations.Length; index++)
        {
            // The last windows reach past the end, into zeros.
            var overhang = index < Layers.Length ? Layers[index].Shape.Kernel : 0;
            activations[index] = new Matrix(positions + overhang, channels).Slice(0, positions);
            (positions, channels) =
                index < Layers.Length ? (positions / Layers[index].Shape.Stride, Layers[index].Shape.Outputs) : default;
        }

        return activations;
    }

    /// <summary>The same room for another number of positions, or new room if it is too small.</summary>
    public Matrix[] Resized(Matrix[] activations, int positions)
    {
        if (activations is [] || activations[0].Values.Length < (positions + Layers[0].Shape.Kernel) * _channels)
        {
            return NewActivations(positions);
        }

        var resized = new Matrix[activations.Length];
        for (var index = 0; index < resized.Length; index++)
        {
            resized[index] = activations[index] with { Rows = positions };
            positions /= index < Layers.Length ? Layers[index].Shape.Stride : 1;
        }

        return resized;
    }

    public void Forward(Matrix[] activations)
    {
        for (var index = 0; index < Layers.Length; index++)
        {
            Layers[index]
                .Forward(activations[index].Values, activations[index + 1], rectify: index < Layers.Length - 1);
        }
    }

    public void Descend(float rate)
    {
        foreach (var parameter in Parameters)
        {
            parameter.Descend(rate);
        }
    }

    /// <summary>Carries the last of the gradients back through the layers.</summary>
    /// <param name="toInput">Whether the input gets its gradient too, as if it had been rectified.</param>
    public void Backward(Matrix[] activations, Matrix[] gradients, bool toInput = false)
    {
        for (var index = Layers.Length - 1; index >= 0; index--)
        {
            Layers[index]
                .Backward(
                    activations[index].Values,
                    gradients[index + 1],
                    index > 0 || toInput ? gradients[index].Values : null
                );
        }
    }
}
