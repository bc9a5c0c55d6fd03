using IslandGA.Core.Layouts;

namespace IslandGA.Cli.Settings;

internal enum StopRule
{
    Converged,
    Limit,
}

internal enum CutKind
{
    Auto,
    Grid,
    Chips,
}

/// <summary>What there is to solve, where the result goes, and when to stop.</summary>
internal static class JobOptions
{
    private const string Document = "Document",
        Limits = "Limits";

    public static readonly Setting<string> Out = new(Document, "out", "DIR", "The folder to write into", Values.Text);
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
        "Continue from the checkpoint in --out",
        Values.Switch
    );

    public static readonly Setting<string> Pins = new(
        Document,
        "pins",
        "CSV",
        "Joins to keep or to forbid, as the report saves them",
        Values.Text
    );
    public static readonly Setting<int> Dpi = new(
        Document,
        "dpi",
        "N",
        "The scans' resolution, for pages.pdf (default: as the files say)",
        Values.Whole(50, 19_200)
    );
    public static readonly Setting<TimeSpan> Time = new(
        Limits,
        "time",
        "30s",
        "The longest that the whole run may take",
        Values.Duration
    );
    public static readonly Setting<int> Generations = new(
        Limits,
        "generations",
        "N",
        "The generations that each island breeds",
        Values.Whole(1)
    );
    public static readonly Setting<StopRule> Stop = new(
        Limits,
        "stop",
        "converged|limit",
        "Stop when nothing improves (default), or only at a limit",
        Values.Choice<StopRule>
    );
}
