using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// Weights and their descent. The momentum of a weight matrix is made nearly orthogonal before it is applied (Muon), so
/// that rare strokes are learned as fast as common ones.
/// </summary>
internal sealed class Parameter(Matrix value)
{
    private const float Momentum = 0.9f;
    private const float Decay = 0.02f;

    private readonly float[] _momentum = new float[value.Values.Length];
    private readonly Matrix _gram = new(value.Columns, value.Columns);
    private readonly Matrix _polynomial = new(value.Columns, value.Columns);
    private Matrix _step = new(value.Rows, value.Columns);
    private Matrix _next = new(value.Rows, value.Columns);

    public Matrix Value => value;

    public Matrix Gradient { get; } = new(value.Rows, value.Columns);

    public void TakeGradientOf(Parameter other)
    {
        TensorPrimitives.Add(Gradient.Values, other.Gradient.Values, Gradient.Values);
        Array.Clear(other.Gradient.Values);
    }

    /// <summary>Takes a step against the gradient, and clears it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(float rate)
    {
        TensorPrimitives.MultiplyAdd(_momentum, Momentum, Gradient.Values, _momentum);
        TensorPrimitives.MultiplyAdd(_momentum, Momentum, Gradient.Values, _step.Values);
        TensorPrimitives.Divide(_step.Values, TensorPrimitives.Norm(_step.Values) + 1e-12f, _step.Values);
        if (value.Rows > 1)
        {
            Orthogonalize();
            TensorPrimitives.Multiply(Value.Values, 1 - (rate * Decay), Value.Values);
        }

        TensorPrimitives.MultiplyAdd(_step.Values, -rate, Value.Values, Value.Values);
        Array.Clear(Gradient.Values);
    }

    /// <summary>Newton-Schulz steps, which push every singular value towards one.</summary>
    private void Orthogonalize()
    {
        for (var pass = 0; pass < 5; pass++)
        {
            Array.Clear(_gram.Values);
            MatrixProduct.Add(_step.Transposed, _step, _gram);
            TensorPrimitives.Multiply(_gram.Values, -4.775f / 2.0315f, _polynomial.Values);
            MatrixProduct.Add(_gram, _gram, _polynomial);
            TensorPrimitives.Multiply(_polynomial.Values, 2.0315f, _polynomial.Values);
            TensorPrimitives.Multiply(_step.Values, 3.4445f, _next.Values);
            MatrixProduct.Add(_step, _polynomial, _next);
            (_step, _next) = (_next, _step);
        }
    }
}
