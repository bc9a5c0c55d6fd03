using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Storage;

/// <summary>Reads what <see cref="IPuzzle.Write"/> wrote, for either kind of cut.</summary>
internal static class PuzzleFile
{
    public static IPuzzle Read(BinaryReader reader, PageFormat format)
    {
        if (!ChipTableFile.Starts(reader.BaseStream))
        {
            return new GridPuzzle(new Puzzle(CostTable.Read(reader), format));
        }

        var (table, pins) = ChipTableFile.Read(reader);
        return new ChipPuzzle(table, pins);
    }
}
