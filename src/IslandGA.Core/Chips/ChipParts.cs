using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips;

/// <summary>The part of a chip is the descriptions of its edges. An errand makes its own shortlist of those.</summary>
internal sealed class ChipParts(ChipTable table, IReadOnlyList<Pin> pins) : ITableParts
{
    private readonly Lock _gate = new();

    public void WriteRest(BinaryWriter writer) =>
        ChipTableFile.Write(writer, table.WithEdges((_, _) => []) with { Corrections = table.Corrections }, pins);

    public bool Has(int shred)
    {
        lock (_gate)
        {
            return table.Edges[EdgesOf(shred)].Any(edge => edge.Length > 0);
        }
    }

    public void Write(BinaryWriter writer, int shred)
    {
        writer.Write(shred);
        Array.ForEach(table.Edges[EdgesOf(shred)], edge => writer.WriteList<short>(edge));
    }

    public void Read(BinaryReader reader)
    {
        var shred = reader.ReadInt32();
        short[][] edges = [.. Enumerable.Range(0, 4 * table.Poses.Turns).Select(_ => reader.ReadList<short>())];
        bool HasWholeRows(int edge) =>
            ((Side)(edge % 4)).Axis == Axis.Down || edges[edge].Length % (2 * table.Channels) == 0;
        if ((uint)shred >= table.Poses.Shreds || !Enumerable.Range(0, edges.Length).All(HasWholeRows))
        {
            throw new InvalidDataException("A chip's edges do not fit the cost table.");
        }

        lock (_gate)
        {
            edges.CopyTo(table.Edges.AsSpan(EdgesOf(shred)));
        }
    }

    private Range EdgesOf(int chip) => (4 * table.Poses.PoseOf(chip))..(4 * table.Poses.PoseOf(chip + 1));
}
