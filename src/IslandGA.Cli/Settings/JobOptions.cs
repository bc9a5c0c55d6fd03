using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;

namespace IslandGA.Cli.Settings;

/// <summary>What there is to solve, where the result goes, and when to stop.</summary>
internal static class JobOptions
{
    private const string Document = "Document";
    private const string Ending = "Limits";

    public static readonly Setting<string> Out = new(
        Document,
        "out",
        "DIR",
        "The folder to write into",
        Quantities.Text
    );
    public static readonly Setting<CutKind> Cut = new(
        Document,
        "cut",
        "auto|grid|chips",
        "Rows and columns, or staggered chips (default: auto)",
        Values.Choice<CutKind>
    );
    public static readonly Setting<PageFormat> Grid = new(
        Document,
        "grid",
        "CxR",
        "The columns and rows of shreds on one page",
        Values.Grid
    );
    public static readonly Setting<int> Pages = new(
        Document,
        "pages",
        "N",
        "How many pages are mixed together (default: 1 with --grid, else inferred)",
        Values.Whole(1, PageFormat.MaxCells)
    );
    public static readonly Setting<bool> AnyOrientation = new(
        Document,
        "any-orientation",
        "",
        "Each shred may be upside down",
        Values.Switch
    );
    public static readonly Setting<bool> TwoSided = new(
        Document,
        "two-sided",
        "",
        "NAMEa and NAMEb are the two sides of one shred",
        Values.Switch
    );
    public static readonly Setting<bool> Resume = new(
        Document,
        "resume",
        "",
        "Continue the case in --out, and take in any new shreds",
        Values.Switch
    );

    public static readonly Setting<string> Pins = new(
        Document,
        "pins",
        "CSV",
        "Joins to keep or to forbid, as the report saves them",
        Quantities.Text
    );
    public static readonly Setting<bool> Repeatable = new(
        Document,
        "repeatable",
        "",
        "Solve so that anyone gets the same layout, and write repeat.json",
        Values.Switch
    );
    public static readonly Setting<string> Repeat = new(
        Document,
        "repeat",
        "JSON",
        "Get the result of such a repeat.json again",
        Quantities.Text
    );
    public static readonly Setting<int> Dpi = new(
        Document,
        "dpi",
        "N",
        "The scans' resolution, for pages.pdf (default: as the files say)",
        Values.Whole(Limits.LeastDpi, Limits.Dpi)
    );
    public static readonly Setting<string> Ocr = new(
        Document,
        "ocr",
        "LANGUAGES|off",
        "What Tesseract reads the pages in, such as eng+deu (default: eng, if it is installed)",
        Quantities.Text
    );

    public static readonly Setting<TimeSpan> Time = new(
        Ending,
        "time",
        "30s",
        "The longest that the whole run may take",
        Quantities.Duration
    );
    public static readonly Setting<int> Generations = new(
        Ending,
        "generations",
        "N",
        "The generations that each island breeds",
        Values.Whole(1)
    );
    public static readonly Setting<StopRule> Stop = new(
        Ending,
        "stop",
        "converged|limit",
        "Stop when nothing improves (default), or only at a limit",
        Values.Choice<StopRule>
    );

    /// <summary>What the settings say of a job and of its search.</summary>
    public static SolveOptions Read(SettingValues given) =>
        new()
        {
            Cut = given.Get(Cut, CutKind.Auto),
            Grid = given.Find(Grid) is var (columns, rows, _) ? (columns, rows) : null,
            Pages = given.Find(Pages),
            AnyOrientation = given.Find(AnyOrientation),
            TwoSided = given.Find(TwoSided),
            Resume = given.Get(Resume, false),
            PinsFile = given.Has(Pins) ? given.Require(Pins) : null,
            IsRepeatable = given.Get(Repeatable, false),
            RecipeFile = given.Has(Repeat) ? given.Require(Repeat) : null,
            Dpi = given.Find(Dpi),
            OcrLanguages = given.Has(Ocr) && given.Require(Ocr) is not "off" and var languages ? languages : null,
            TranscribesIfPossible = !given.Has(Ocr),
            Time = given.Find(Time),
            Generations = given.Find(Generations),
            StopsOnConvergence = given.Find(Stop) is { } stop ? stop == StopRule.Converged : null,
            Preset = given.Find(SearchOptions.Preset),
            Cost = given.Find(SearchOptions.Cost),
            Learns = given.Get(SearchOptions.Learn, true),
            Seed = given.Find(SearchOptions.Seed),
            Islands = given.Find(SearchOptions.Islands),
            ArchiveMemory = given.Find(SearchOptions.ArchiveMemory),
            Search = usual => SearchOptions.Over(usual, given),
            Cluster = given.Has(NetworkOptions.Cluster) ? NetworkOptions.Read(given) : null,
            Insecure = given.Get(NetworkOptions.Insecure, false),
            SharesPixels = given.Get(NetworkOptions.SharePixels, false),
        };
}
