using IslandGA.Core;

namespace IslandGA.Cli.Settings;

/// <summary>The engine names its options as a program sets them. Here they are flags.</summary>
internal static class Flags
{
    private static readonly (string Option, Setting Setting)[] OfOptions =
    [
        (OptionNames.AnyOrientation, JobOptions.AnyOrientation),
        (OptionNames.ArchiveMemory, SearchOptions.ArchiveMemory),
        (OptionNames.Bound, SearchOptions.Bound),
        (OptionNames.CheckpointFolder, JobOptions.Out),
        (OptionNames.Cluster, NetworkOptions.Cluster),
        (OptionNames.Cost, SearchOptions.Cost),
        (OptionNames.Cut, JobOptions.Cut),
        (OptionNames.Dpi, JobOptions.Dpi),
        (OptionNames.Generations, JobOptions.Generations),
        (OptionNames.Grid, JobOptions.Grid),
        (OptionNames.Insecure, NetworkOptions.Insecure),
        (OptionNames.Islands, SearchOptions.Islands),
        (OptionNames.Listen, NetworkOptions.Listen),
        (OptionNames.Ocr, JobOptions.Ocr),
        (OptionNames.Pages, JobOptions.Pages),
        (OptionNames.Resume, JobOptions.Resume),
        (OptionNames.Time, JobOptions.Time),
        (OptionNames.Tls, NetworkOptions.Tls),
        (OptionNames.TwoSided, JobOptions.TwoSided),
    ];

    public static string In(string message) =>
        OfOptions.Aggregate(message, (text, flag) =>
            text.Replace(flag.Option, flag.Setting.Flag, StringComparison.Ordinal)
        );
}
