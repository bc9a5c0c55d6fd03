using IslandGA.Core.Chips;
using IslandGA.Core.Evolution;

namespace IslandGA.Engine.Checkpoints;

/// <summary>
/// The versions of the checkpoint and of result.json. A job is written in the oldest one that can hold it.
/// </summary>
internal static class FormatVersions
{
    public const int OfGrids = 1;
    public const int OfChips = 2;

    /// <summary>Only checkpoints have it: the table of chips describes their paper, too.</summary>
    public const int OfPaperCues = 3;
    public const int Newest = OfPaperCues;

    public static int For(CutKind cut) => cut == CutKind.Chips ? OfChips : OfGrids;

    public static int For(Puzzle puzzle) =>
        puzzle.Geometry switch
        {
            ChipGeometry chips => ChipTableFile.NeedsExtras(chips.Costs.Table) ? OfPaperCues : OfChips,
            _ => OfGrids,
        };
}
