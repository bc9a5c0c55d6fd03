using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IslandGA.Core;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Networks;

internal readonly record struct LayerShape(int Kernel, int Stride, int Outputs);

/// <summary>A one-dimensional convolution over positions whose channels lie side by side.</summary>
internal sealed class Convolution
{
    private readonly int _inputs;
    private readonly Matrix _transposed;

    public Convolution(int inputs, LayerShape shape)
        : this(inputs, shape, new Matrix(shape.Kernel * inputs, shape.Outputs), new Matrix(1, shape.Outputs)) { }

    private Convolution(int inputs, LayerShape shape, Matrix weights, Matrix bias)
    {
        (_inputs, Shape) = (inputs, shape);
        (Weights, Bias) = (new Parameter(weights), new Parameter(bias));
        _transposed = new Matrix(shape.Outputs, shape.Kernel * inputs);
    }

    public LayerShape Shape { get; }

    public Parameter Weights { get; }

    public Parameter Bias { get; }

    public Convolution Replica() => new(_inputs, Shape, Weights.Value, Bias.Value);

    public void Randomize(float gain, Rng random)
    {
        foreach (ref var weight in Weights.Value.Values.AsSpan())
        {
            weight = gain * random.NextGaussian() * MathF.Sqrt(2f / Weights.Value.Rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(float[] input, Matrix output, bool rectify)
    {
        for (var row = 0; row < output.Rows; row++)
        {
            Bias.Value.Values.CopyTo(output.Row(row));
        }

        MatrixProduct.Add(Windows(input, output.Rows), Weights.Value, output);
        if (rectify)
        {
            foreach (ref var values in Vectors(output.Values))
            {
                values = Vector.MaxNative(values, Vector<float>.Zero);
            }
        }
    }

    /// <summary>Adds to the parameters' gradients.</summary>
    /// <param name="inputGradient">If given, receives the gradient from before the input was rectified.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(float[] input, Matrix outputGradient, float[]? inputGradient)
    {
        MatrixProduct.Add(Windows(input, outputGradient.Rows).Transposed, outputGradient, Weights.Gradient);
        for (var row = 0; row < outputGradient.Rows; row++)
        {
            TensorPrimitives.Add(Bias.Gradient.Values, outputGradient.Row(row), Bias.Gradient.Values);
        }

        if (inputGradient is null)
        {
            return;
        }

        Array.Clear(inputGradient);
        Weights.Value.Transposed.CopyTo(_transposed);
        MatrixProduct.Add(outputGradient, _transposed, Windows(inputGradient, outputGradient.Rows));
        var gradients = Vectors(inputGradient);
        var activations = Vectors(input);
        for (var index = 0; index < gradients.Length; index++)
        {
            gradients[index] &= Vector.GreaterThan<float>(activations[index], Vector<float>.Zero);
        }
    }

    private static Span<Vector<float>> Vectors(float[] values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());

    private Matrix Windows(float[] input, int count) =>
        new(input, count, Shape.Kernel * _inputs, Shape.Stride * _inputs);
}
