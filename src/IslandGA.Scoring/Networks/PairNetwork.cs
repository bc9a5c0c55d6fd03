using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Networks;

/// <summary>
/// One tower that reads both sides of a cut together, words and lines deep, and corrects the verdict of the letters
/// network. It has to be run for each pair, so only doubtful joins get this second look.
/// </summary>
internal sealed class PairNetwork(Axis axis, Wear wear)
{
    /// <summary>
    /// The input has the one side, the other, and how much they differ, which a tower is slow to work out itself.
    /// </summary>
    private const int Parts = 3;

    /// <summary>It starts with the bands of the letters network, and reads the same rows.</summary>
    private static readonly View Shape = new(
        Depths: [.. ShippedNetwork.Letters(Axis.Across).View.Depths, 52, 60, 70, 80, 92, 104, 120],
        Step: 1,
        CropLength: 64,
        [new(6, 2, 96), new(4, 2, 128), new(3, 1, 96), new(3, 1, 64), new(1, 1, 16)],
        Steps: 18_000,
        IsCoarse: false
    )
    {
        Wear = default(Wear),
        PeakRate = 0.008f,
    };

    /// <summary>Of one side.</summary>
    public View View { get; } = Shape with { Wear = wear };

    public Tower Tower { get; } = new(Parts * Shape.Channels, Shape.Layers);

    public string Name => ShippedNetwork.NameOf("pairs", axis);

    public static PairNetwork Load(Axis axis, Wear wear)
    {
        var network = new PairNetwork(axis, wear);
        WeightsFile.Load(network.Name, network.Tower);
        return network;
    }

    /// <summary>Lays the inputs of the two sides next to each other, position by position.</summary>
    public void Interleave(ReadOnlySpan<float> before, ReadOnlySpan<float> after, Span<float> input)
    {
        var channels = View.Channels;
        for (var start = 0; start < before.Length; start += channels)
        {
            var position = input.Slice(Parts * start, Parts * channels);
            for (var channel = 0; channel < channels; channel++)
            {
                var (one, other) = (before[start + channel], after[start + channel]);
                position[channel] = one;
                position[channels + channel] = other;
                position[(2 * channels) + channel] = Math.Abs(one - other);
            }
        }
    }

    /// <summary>Room for looking at edges of one length.</summary>
    public Matrix[] NewActivations(int length) => Tower.NewActivations(View.InputPositions(length));

    /// <summary>In nats: how much likelier the join is than the letters network says.</summary>
    /// <param name="shift">How many pixels further along its edge the second image continues the first.</param>
    public float CorrectionOf(InkSums first, InkSums second, int shift, Matrix[] activations)
    {
        var before = new float[activations[0].Rows * View.Channels];
        var after = new float[activations[0].Rows * View.Channels];
        View.Read(first, first.Width, -1, 0, before);
        View.Read(second, 0, 1, shift, after);
        Interleave(before, after, activations[0].Values);
        Tower.Forward(activations);
        var outputs = activations[^1].Values.AsSpan(0, View.OutputPositions(first.Height) * View.Outputs);
        return TensorPrimitives.Sum(outputs) / View.Outputs;
    }
}
