using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Edges;

/// <summary>The shape of a network for chips. A change to it or to its view needs deploy/train.sh.</summary>
/// <param name="Described">So many of its outputs describe the edge.</param>
internal sealed record EdgeShape(string Name, int Channels, LayerShape[] Layers, int Described)
{
    /// <summary>Four outputs after the description tell how the text stands, by clockwise quarter turns.</summary>
    public const int Stances = 4;

    /// <summary>The nats that one of those is worth. They are summed over an edge's rows.</summary>
    public const float StanceOfRow = 0.25f;

    public static readonly EdgeShape OfSides = new(
        "chip-sides",
        SideView.Channels,
        [
            new(6, SideView.PixelsOfRow, 128),
            new(5, 1, 64),
            new(3, 1, 128),
            new(3, 1, 128),
            new(5, 1, 64),
            new(1, 1, 32),
        ],
        Described: 28
    );

    public static readonly EdgeShape OfEnds = new(
        "chip-ends",
        EndView.Channels,
        [new(4, 2, 64), new(3, 1, 64), new(4, 2, 128), new(3, 1, 128), new(1, 1, 16)],
        Described: 16
    );

    public int Outputs => Layers[^1].Outputs;

    /// <summary>The pixels from one position of the description to the next.</summary>
    public int Stride { get; } = StrideOf(Layers);

    /// <summary>The pixels that a position sees on each side of its own.</summary>
    public int Margin { get; } = (SeenBy(Layers) - StrideOf(Layers)) / 2;

    /// <summary>
    /// How much each channel of a description counts. In both its halves, the first ones count as far as the two sides
    /// of a tear agree in a cue, and the network has learned to use them for that cue.
    /// </summary>
    public float[] WeightsFor(float[] kinships)
    {
        const int ChannelsOfCue = 2;
        float WeightOf(int channel) =>
            channel % (Described / 2) / ChannelsOfCue is var cue && cue < kinships.Length ? kinships[cue] : 1;
        return [.. Enumerable.Range(0, Described).Select(WeightOf)];
    }

    /// <summary>For each way that the text may stand, the nats that speak for it.</summary>
    /// <param name="outputs">The network's, for the rows of one edge.</param>
    public float[] StancesIn(Matrix outputs)
    {
        var sums = new float[Stances];
        for (var row = 0; row < outputs.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(outputs.Row(row).Slice(Described, Stances), StanceOfRow, sums, sums);
        }

        return sums;
    }

    public int PositionsOf(EdgeImage image) => (image.Length - (2 * Margin)) / Stride;

    /// <summary>The pixels that so many positions need, rounded up to whole strides.</summary>
    public int PixelsFor(int positions) => (positions + (((2 * Margin) + Stride - 1) / Stride)) * Stride;

    private static int StrideOf(LayerShape[] layers) => layers.Aggregate(1, (stride, layer) => stride * layer.Stride);

    private static int SeenBy(LayerShape[] layers) =>
        Enumerable.Reverse(layers).Aggregate(1, (seen, layer) => ((seen - 1) * layer.Stride) + layer.Kernel);
}
