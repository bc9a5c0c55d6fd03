using IslandGA.Core;
using IslandGA.Core.Layouts;

namespace IslandGA.Engine.Planning;

/// <summary>The range of each option.</summary>
internal static class Limits
{
    public const int Islands = 1024;
    public const int LeastDpi = 50;
    public const int Dpi = 19_200;
    public const long LeastArchiveMemory = 1024;

    /// <summary>Timers count milliseconds in 32 bits, which last for 596 hours.</summary>
    public static readonly TimeSpan Time = TimeSpan.FromHours(480);

    public static void Check(SolveOptions options)
    {
        Require(OptionNames.Grid, options.Grid?.Columns, 1, PageFormat.MaxCells);
        Require(OptionNames.Grid, options.Grid?.Rows, 1, PageFormat.MaxCells);
        Require(OptionNames.Pages, options.Pages, 1, PageFormat.MaxCells);
        Require(OptionNames.Dpi, options.Dpi, LeastDpi, Dpi);
        Require(OptionNames.Time, options.Time, TimeSpan.FromTicks(1), Time);
        Require(OptionNames.Generations, options.Generations, 1, int.MaxValue);
        Require(OptionNames.Islands, options.Islands, 1, Islands);
        Require(OptionNames.ArchiveMemory, options.ArchiveMemory, LeastArchiveMemory, long.MaxValue);
        if (!Enum.IsDefined(options.Cut))
        {
            throw new OptionsException($"{OptionNames.Cut} is {options.Cut}, which is no kind of cut.");
        }
    }

    private static void Require<T>(string option, T? value, T least, T most)
        where T : struct, IComparable<T>
    {
        if (value is { } given && (given.CompareTo(least) < 0 || given.CompareTo(most) > 0))
        {
            throw new OptionsException($"{option} has {given}, but must be from {least} to {most}.");
        }
    }
}
