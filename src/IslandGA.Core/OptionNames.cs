namespace IslandGA.Core;

/// <summary>
/// How errors and logs name the option that would mend something: as the property that a program sets. The command line
/// puts its own flags in their place.
/// </summary>
internal static class OptionNames
{
    public const string AnyOrientation = "SolveOptions.AnyOrientation";
    public const string ArchiveMemory = "SolveOptions.ArchiveMemory";
    public const string CheckpointFolder = "SolveOptions.CheckpointFolder";
    public const string Cluster = "SolveOptions.Cluster";
    public const string Cost = "SolveOptions.Cost";
    public const string Cut = "SolveOptions.Cut";
    public const string Dpi = "SolveOptions.Dpi";
    public const string Generations = "SolveOptions.Generations";
    public const string Grid = "SolveOptions.Grid";
    public const string Insecure = "SolveOptions.Insecure";
    public const string Islands = "SolveOptions.Islands";
    public const string JoinCost = "SolveOptions.JoinCost";
    public const string Ocr = "SolveOptions.OcrLanguages";
    public const string Pages = "SolveOptions.Pages";
    public const string Resume = "SolveOptions.Resume";
    public const string Search = "SolveOptions.Search";
    public const string Time = "SolveOptions.Time";
    public const string TwoSided = "SolveOptions.TwoSided";

    public const string Bound = "ArchiveSettings.Bound";
    public const string Listen = "NetworkSettings.Listen";
    public const string Tls = "NetworkSettings.Tls";
}
