using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// Describes an edge, so that the product of two descriptions is the log-likelihood ratio of their join. A left edge is
/// the right one of the chip upside down, and a head is its foot. So one tower serves both sides of a tear, and a join
/// scores the same however its page is turned.
/// </summary>
/// <remarks>All its weights start at zero.</remarks>
internal sealed class EdgeNetwork(EdgeShape shape)
{
    private static readonly Lazy<EdgeNetwork> ShippedSides = new(() => Shipped(EdgeShape.OfSides));
    private static readonly Lazy<EdgeNetwork> ShippedEnds = new(() => Shipped(EdgeShape.OfEnds));

    public static EdgeNetwork OfSides => ShippedSides.Value;

    public static EdgeNetwork OfEnds => ShippedEnds.Value;

    public EdgeShape Shape => shape;

    public Tower Tower { get; } = new(shape.Channels, shape.Layers);

    /// <summary>
    /// The same edge from its neighbour's side: backwards, and with half of the channels negated. Those can then say
    /// that a bulge needs a hollow.
    /// </summary>
    public static void Face(Matrix description, Matrix faced)
    {
        var alike = description.Columns / 2;
        for (var position = 0; position < description.Rows; position++)
        {
            var source = description.Row(position);
            var target = faced.Row(faced.Rows - 1 - position);
            source[..alike].CopyTo(target);
            TensorPrimitives.Negate(source[alike..], target[alike..]);
        }
    }

    public static Matrix Faced(Matrix description)
    {
        var faced = new Matrix(description.Rows, description.Columns);
        Face(description, faced);
        return faced;
    }

    /// <summary>With weights of its own.</summary>
    public EdgeNetwork Copy()
    {
        var copy = new EdgeNetwork(shape);
        foreach (var (own, copied) in Tower.Parameters.Zip(copy.Tower.Parameters))
        {
            own.Value.CopyTo(copied.Value);
        }

        return copy;
    }

    /// <summary>A row for each position. Any thread may ask.</summary>
    public Matrix Describe(EdgeImage image) => (Outputs(image) with { Columns = shape.Described }).Copy();

    public float[] Stances(EdgeImage image) => shape.StancesIn(Outputs(image));

    private static EdgeNetwork Shipped(EdgeShape shape)
    {
        var network = new EdgeNetwork(shape);
        WeightsFile.Load(shape.Name, network.Tower);
        return network;
    }

    private Matrix Outputs(EdgeImage image)
    {
        var positions = shape.PositionsOf(image);
        var activations = Tower.NewActivations(shape.PixelsFor(positions));
        image.CopyTo(activations[0].Values);
        Tower.Forward(activations);
        return activations[^1].Slice(0, positions);
    }
}
