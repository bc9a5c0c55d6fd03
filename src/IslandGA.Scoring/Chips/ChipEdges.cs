using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>What a network has said of an edge, and what the referee needs of it.</summary>
/// <param name="Description">Empty for a pose that is ruled out, which has no rim either.</param>
internal sealed record ReadEdge(short[] Description, EdgeImage? Rim);

/// <summary>For each pose of a chip, in the order of <see cref="Side"/>.</summary>
internal sealed record ChipEdges(ReadEdge[] Edges) : IKept<ChipEdges>
{
    public static ChipEdges Read(BinaryReader reader)
    {
        ReadEdge Next(int _)
        {
            var (description, rim, channels) = (reader.ReadList<short>(), reader.ReadList<sbyte>(), reader.ReadInt32());
            return new ReadEdge(description, channels == 0 ? null : new EdgeImage(rim, channels));
        }

        return new ChipEdges([.. Enumerable.Range(0, reader.ReadInt32()).Select(Next)]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Edges.Length);
        foreach (var (description, rim) in Edges)
        {
            writer.WriteList<short>(description);
            writer.WriteList<sbyte>(rim?.Values);
            writer.Write(rim?.Channels ?? 0);
        }
    }
}
