using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Edges;

/// <summary>The two networks that describe a chip's edges.</summary>
internal sealed record ChipNetworks(EdgeNetwork Sides, EdgeNetwork Ends) : IKept<ChipNetworks>
{
    public static ChipNetworks Shipped => field ??= new(EdgeNetwork.OfSides, EdgeNetwork.OfEnds);

    /// <summary>The same only for the same weights.</summary>
    public string Fingerprint => Digest.Of(Write);

    private IEnumerable<float[]> Weights =>
        Sides.Tower.Parameters.Concat(Ends.Tower.Parameters).Select(parameter => parameter.Value.Values);

    public static ChipNetworks Read(BinaryReader reader)
    {
        var networks = new ChipNetworks(new EdgeNetwork(EdgeShape.OfSides), new EdgeNetwork(EdgeShape.OfEnds));
        networks.Weights.ToList().ForEach(weights => reader.ReadList<float>().CopyTo(weights, 0));
        return networks;
    }

    public void Write(BinaryWriter writer) => Weights.ToList().ForEach(weights => writer.WriteList<float>(weights));

    /// <summary>In the order of <see cref="Side"/>.</summary>
    public short[][] Describe(ChipViews chip) =>
        [
            EdgeProduct.Whole(Sides.Describe(chip.Right).Values),
            EdgeProduct.Whole(Ends.Describe(chip.Foot).Values),
            EdgeProduct.Whole(EdgeNetwork.Faced(Sides.Describe(chip.Left)).Values),
            EdgeProduct.Whole(EdgeNetwork.Faced(Ends.Describe(chip.Head)).Values),
        ];
}
