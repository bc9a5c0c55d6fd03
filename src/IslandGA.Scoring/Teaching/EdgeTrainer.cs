using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Edges;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Teaching;

/// <summary>Works out how a batch would have a network for edges change. It serves one thread.</summary>
internal sealed class EdgeTrainer(EdgeShape shape, Tower tower)
{
    /// <summary>Against the joins.</summary>
    private const float WeightOfStance = 0.9f;

    private static readonly int Room = MatrixProduct.ColumnsFor(EdgeBatch.MostPositions) + MatrixProduct.ColumnMultiple;

    private readonly Half _firsts = new(shape, tower, isFaced: false);
    private readonly Half _seconds = new(shape, tower, isFaced: true);
    private readonly float[] _products = new float[Room * Room];

    /// <summary>Adds to the tower's gradients, and returns the loss.</summary>
    public float Backpropagate(EdgeBatch batch)
    {
        if (batch.Examples.Length == 0)
        {
            return 0;
        }

        var products = ProductsIn(batch);
        var contest = new Contest(batch, products);
        contest.Blame(products);
        var errors = products with { Columns = products.Rows };
        _firsts.Backward(errors, _seconds.Descriptions, batch.Quarters);
        _seconds.Backward(errors.Transposed, _firsts.Descriptions, (batch.Quarters + 2) % 4);
        return contest.Loss;
    }

    public float LossIn(EdgeBatch batch) => batch.Examples.Length == 0 ? 0 : new Contest(batch, ProductsIn(batch)).Loss;

    private Matrix ProductsIn(EdgeBatch batch)
    {
        _firsts.Forward(Array.ConvertAll(batch.Examples, example => example.First), batch);
        _seconds.Forward(Array.ConvertAll(batch.Examples, example => example.Second), batch);

        var count = _firsts.Descriptions.Rows;
        var products = new Matrix(_products, count, MatrixProduct.ColumnsFor(count), Room);
        var seconds = new Matrix(_seconds.Descriptions.Columns, products.Columns);
        _seconds.Descriptions.Transposed.CopyTo(seconds);
        Array.Clear(_products, 0, count * Room);
        MatrixProduct.Add(_firsts.Descriptions, seconds, products);
        return products;
    }

    /// <summary>The crops on one side of a batch's tears, laid end to end.</summary>
    private sealed class Half(EdgeShape shape, Tower tower, bool isFaced)
    {
        private Matrix[] _activations = [];
        private Matrix[] _gradients = [];
        private float[] _weights = [];
        private int _crops;
        private int _positions;

        /// <summary>
        /// A row for each position of each crop, as wide as the outputs, with zeros beyond the description.
        /// </summary>
        public Matrix Descriptions { get; private set; }

        public void Forward(Crop[] crops, EdgeBatch batch)
        {
            var positions = _positions = batch.Positions;
            (_crops, _weights) = (crops.Length, shape.WeightsFor(batch.Kinships));
            var pixels = shape.PixelsFor(positions);
            _activations = tower.Resized(_activations, _crops * pixels);
            _gradients = tower.Resized(_gradients, _crops * pixels);
            foreach (var (index, crop) in crops.Index())
            {
                var input = _activations[0].Values.AsSpan(index * pixels * shape.Channels, pixels * shape.Channels);
                crop.Image.CopyTo(input, crop.First);
            }

            tower.Forward(_activations);
            Descriptions = new Matrix(_crops * positions, shape.Outputs);
            for (var crop = 0; crop < _crops; crop++)
            {
                Copy(OfCrop(_activations[^1], crop), Descriptions.Slice(crop * positions, positions));
            }
        }

        /// <param name="errors">A row for each of this side's positions, and a column for each of the other's.</param>
        public void Backward(Matrix errors, Matrix others, int? quarters)
        {
            var gradient = new Matrix(Descriptions.Rows, shape.Outputs);
            MatrixProduct.Add(errors, others, gradient);
            Array.Clear(_gradients[^1].Values);
            for (var crop = 0; crop < _crops; crop++)
            {
                Copy(gradient.Slice(crop * _positions, _positions), OfCrop(_gradients[^1], crop));
                if (quarters is { } stance)
                {
                    BlameStance(OfCrop(_activations[^1], crop), OfCrop(_gradients[^1], crop), stance);
                }
            }

            tower.Backward(_activations, _gradients);
        }

        private Matrix OfCrop(Matrix outputs, int crop) =>
            outputs.Slice(crop * shape.PixelsFor(_positions) / shape.Stride, _positions);

        /// <summary>
        /// Outputs to descriptions, or their gradients back: the first side is weighed, and the second faced.
        /// </summary>
        private void Copy(Matrix source, Matrix target)
        {
            (source, target) = (source with { Columns = shape.Described }, target with { Columns = shape.Described });
            if (isFaced)
            {
                EdgeNetwork.Face(source, target);
                return;
            }

            for (var row = 0; row < source.Rows; row++)
            {
                TensorPrimitives.Multiply(source.Row(row), _weights, target.Row(row));
            }
        }

        private void BlameStance(Matrix outputs, Matrix gradients, int stance)
        {
            var errors = shape.StancesIn(outputs).AsSpan();
            Contest.ToChances(errors, errors);
            errors[stance] -= 1;
            TensorPrimitives.Multiply(errors, WeightOfStance * EdgeShape.StanceOfRow, errors);
            for (var row = 0; row < outputs.Rows; row++)
            {
                errors.CopyTo(gradients.Row(row)[shape.Described..]);
            }
        }
    }
}
