using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>The rows of a long edge that say something.</summary>
/// <param name="Top">The first of them, counted from the edge's middle.</param>
internal sealed record LongEdge(int Pose, int Top, ReadOnlyMemory<short> Numbers)
{
    public static LongEdge Of(ChipTable table, int pose, Side side)
    {
        var (edge, channels) = (table.EdgeOf(pose, side), table.Channels);
        var first = Math.Max(0, edge.AsSpan().IndexOfAnyExcept((short)0)) / channels;
        var end = (edge.AsSpan().LastIndexOfAnyExcept((short)0) / channels) + 1;
        return new LongEdge(
            pose,
            first - (edge.Length / channels / 2),
            edge.AsMemory((first * channels)..(end * channels))
        );
    }

    public static LongEdge Read(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadList<short>());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Pose);
        writer.Write(Top);
        writer.WriteList(Numbers.Span);
    }
}
