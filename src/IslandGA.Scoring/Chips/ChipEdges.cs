using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Scoring.Chips;

/// <summary>What the networks have said of a chip's edges.</summary>
/// <param name="Edges">
/// For each pose, in the order of <see cref="Side"/>. Those of a pose that is ruled out are empty.
/// </param>
internal sealed record ChipEdges(short[][] Edges) : IKept<ChipEdges>
{
    public static ChipEdges Read(BinaryReader reader) => new(reader.ReadMany(edge => edge.ReadList<short>()));

    public void Write(BinaryWriter writer) => writer.WriteMany(Edges, edge => writer.WriteList<short>(edge));
}
