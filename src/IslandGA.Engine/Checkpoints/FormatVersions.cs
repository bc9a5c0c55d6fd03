using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Puzzles;

namespace IslandGA.Engine.Checkpoints;

/// <summary>
/// The versions of the checkpoint and of result.json. A job is written in the oldest one that can hold it.
/// </summary>
internal static class FormatVersions
{
    public const int OfGrids = 1;
    public const int OfChips = ChipTableFile.First;

    /// <summary>Only checkpoints go beyond those two, as their table of chips has grown.</summary>
    public const int Newest = ChipTableFile.WithShreddersAndSides;

    public static int For(CutKind cut) => cut == CutKind.Chips ? OfChips : OfGrids;

    public static int For(IPuzzle puzzle) =>
        puzzle switch
        {
            ChipPuzzle chips => ChipTableFile.VersionFor(chips.Costs.Table),
            _ => OfGrids,
        };
}
