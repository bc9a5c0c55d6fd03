using IslandGA.Core.Grids;

namespace IslandGA.Core.Evolution;

public partial interface IIsland
{
    /// <summary>
    /// An island that searches the whole puzzle. A driver divides a bag among its islands instead, which is quicker.
    /// </summary>
    static IIsland For(Puzzle puzzle, SearchSettings settings, int id) =>
        new Island(new GridBreeding(puzzle), settings, id);
}
