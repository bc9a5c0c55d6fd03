using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Edges;

/// <summary>A chip's four edges as the networks see them.</summary>
/// <param name="Left">The right edge of the chip upside down.</param>
/// <param name="Head">The foot of the chip upside down.</param>
internal sealed record ChipViews(EdgeImage Right, EdgeImage Foot, EdgeImage Left, EdgeImage Head)
{
    public static ChipViews Read(BinaryReader reader)
    {
        EdgeImage Next(EdgeShape shape) => new(reader.ReadList<sbyte>(), shape.Channels);

        return new(Next(EdgeShape.OfSides), Next(EdgeShape.OfEnds), Next(EdgeShape.OfSides), Next(EdgeShape.OfEnds));
    }

    public void Write(BinaryWriter writer) =>
        Array.ForEach([Right, Foot, Left, Head], image => writer.WriteList<sbyte>(image.Values));
}
