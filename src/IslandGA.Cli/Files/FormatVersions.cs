using IslandGA.Cli.Settings;

namespace IslandGA.Cli.Files;

/// <summary>The versions of the checkpoint and of result.json. A job is written in the oldest one that can hold it.</summary>
internal static class FormatVersions
{
    public const int OfGrids = 1;
    public const int OfChips = 2;
    public const int Newest = OfChips;

    public static int For(CutKind cut) => cut == CutKind.Chips ? OfChips : OfGrids;
}
