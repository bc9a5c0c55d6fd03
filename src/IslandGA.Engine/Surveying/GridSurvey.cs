using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Contract;
using IslandGA.Imaging;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Strips;
using IslandGA.Scoring;

namespace IslandGA.Engine.Surveying;

/// <summary>
/// The shreds of a grid as upright rectangles, with the strays and copies set aside and the blank ones known.
/// </summary>
internal sealed class GridSurvey
{
    /// <summary>Strips are taken to lie either way up if this share of them clearly leans each way.</summary>
    private const double ShareEachWay = 0.3;
    private const float ClearLeaning = 0.3f;

    /// <summary>
    /// A strip ends at the page's edge. If no more than this share of the shreds have ink at an end, none was cut
    /// across.
    /// </summary>
    private const double ShareCutAcross = 0.25;

    private readonly PaperTone _tone;

    public GridSurvey(IReadOnlyList<Scan> scans, PageFormat? grid, bool isTwoSided, CostKind cost, Survey survey)
    {
        // Nothing tells which way the two sides of a sideways shred would have to be turned.
        var straight = Straightener.Straighten(scans);
        Scans = isTwoSided ? straight : Shapes.Upright(straight, grid, survey);
        Shapes = new Shapes(Scans);
        Scans = isTwoSided || grid?.Rows > 1 ? Scans : InRegister(Scans, survey);
        survey.Stages = survey.Stages.Under($"{grid} {isTwoSided}");
        Greys = Grounds.GreysOf(Scans, survey);
        _tone = new PaperTone([.. Greys.Values]);

        var all = TwoSides.Of(Scans, isTwoSided);
        var inked = all.AsParallel()
            .AsOrdered()
            .Where(sides => !sides.All(scan => _tone.IsBlank(Greys[scan.Name])))
            .ToArray();
        survey.SetAside(inked.SelectMany(sides => sides), Shapes.MisfitOf);
        bool IsKept(Scan[] sides) => !sides.Any(scan => survey.Reasons.ContainsKey(scan.Name));
        if (!isTwoSided)
        {
            SetCopiesAside(
                [.. inked.Where(IsKept).Select(sides => sides[0])],
                all.Count(IsKept) <= grid?.Cells,
                survey
            );
        }

        Inked = Array.FindAll(inked, IsKept);
        NoteUncut([.. Inked.SelectMany(sides => sides).Where(Shapes.IsUncut)], survey);
        Shreds = Array.FindAll(all, sides => IsKept(sides) && sides.All(scan => Shapes.MisfitOf(scan) is null));
        AreStrips =
            Shapes.AreSlender
            && Inked.Count(sides => HasInkAtAnEnd(Greys[sides[0].Name])) <= ShareCutAcross * Inked.Length;
        if (cost == CostKind.Learned)
        {
            BlackAndWhite.Soften([.. Inked.SelectMany(sides => sides)], Greys, survey);
        }
    }

    /// <summary>Every input.</summary>
    public Scan[] Scans { get; }

    public Shapes Shapes { get; }

    /// <summary>By name: what scoring sees.</summary>
    public Dictionary<string, GreyImage> Greys { get; }

    /// <summary>The sides of each shred that belongs to the pages, blank or not.</summary>
    public Scan[][] Shreds { get; }

    public Scan[][] Inked { get; }

    /// <summary>Whether the shreds run from the top of their pages to the bottom.</summary>
    public bool AreStrips { get; }

    /// <summary>Only strips have enough letters to show their way up one by one.</summary>
    public bool LeanBothWays()
    {
        var leanings = AreStrips
            ? Inked.AsParallel().Select(sides => Uprightness.Of(_tone.InkOf(Greys[sides[0].Name]))).ToArray()
            : [];
        return Math.Min(
                leanings.Count(leaning => leaning > ClearLeaning),
                leanings.Count(leaning => leaning < -ClearLeaning)
            )
            > ShareEachWay * Inked.Length;
    }

    private static void NoteUncut(Scan[] uncut, Survey survey)
    {
        if (uncut.Length > 0)
        {
            survey.Warn(
                "these are as large as two shreds or more, as if a blade had failed, but get one cell each, which "
                    + $"distorts the page; cut them apart: {Survey.Listed(uncut.Select(scan => scan.Name))}"
            );
        }
    }

    /// <summary>Only one page's strips have their lines in common.</summary>
    private Scan[] InRegister(Scan[] scans, Survey survey)
    {
        var strips = Array.FindAll(scans, scan => Shapes.MisfitOf(scan) is null);
        var areOfOnePage = Shapes.AreSlender && strips.Length * Shapes.Aspect <= Shapes.WidestPage;
        if (!areOfOnePage || StripRegistration.Registered(strips) is not { } registered)
        {
            return scans;
        }

        survey.NoteTreated(registered, "lengthened with blank paper until their lines met, as their ends are uneven");
        var byName = registered.ToDictionary(strip => strip.Name);
        return Array.ConvertAll(scans, scan => byName.GetValueOrDefault(scan.Name, scan));
    }

    private bool HasInkAtAnEnd(GreyImage grey)
    {
        const int Depth = 3;
        // Less is a speck, and more is the shadow of the end itself.
        const double LeastPrint = 0.05;
        const double MostPrint = 0.7;
        GreyImage RowAt(int y) => new(grey.Width, 1, [.. grey.Row(Math.Clamp(y, 0, grey.Height - 1))]);
        bool HasInk(int y) => _tone.InkShareOf(RowAt(y)) is > LeastPrint and < MostPrint;
        return HasInk(Depth) || HasInk(grey.Height - 1 - Depth);
    }

    /// <param name="haveCells">
    /// Whether the grid that was given has room for all, in which case twins may be true ones.
    /// </param>
    private void SetCopiesAside(Scan[] inked, bool haveCells, Survey survey)
    {
        var originals = Copies.Among(inked, scan => Greys[scan.Name], survey.Stages);
        if (!haveCells)
        {
            survey.SetAside(originals.Keys, copy => $"a copy of {originals[copy].Name}");
        }
        else if (originals.Count > 0)
        {
            var (copy, original) = originals.First();
            survey.Warn(
                $"{originals.Count} shreds look like copies, such as {copy.Name} of {original.Name}; "
                    + $"{OptionNames.Grid} has room for them, so they stay"
            );
        }
    }
}
