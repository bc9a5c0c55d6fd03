using IslandGA.Core;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Planning;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Cuts;

/// <summary>A grid's sheets. They have the grid's size, or in a bag that sorted itself each its own.</summary>
internal sealed class GridPages : IPages
{
    /// <summary>
    /// A page of a sorted bag with less than this share of the usual page's shreds is called a fragment.
    /// </summary>
    private const double LeastPage = 0.4;

    private readonly GridBag _bag;
    private readonly int _slack;
    private readonly SolvePlan _plan;
    private readonly PageRenderer _renderer;

    /// <param name="earlier">
    /// Those of its sheets that have not changed are taken over, as they know their way up.
    /// </param>
    public GridPages(GridBag bag, Draft draft, int slack, SolvePlan plan, Bearings bearings, GridPages? earlier = null)
    {
        (_bag, _slack, _plan) = (bag, slack, plan);
        var haveOwnSizes = bag.SortsItself(plan, draft.Puzzle.Format);
        var layout = haveOwnSizes
            ? PageSorter.Sorted(draft.Layout, ((GridPuzzle)draft.Puzzle).Grid, bag.Grid.Shapes.Aspect)
            : draft.Layout;
        _renderer = earlier?._renderer
            ?? new PageRenderer([.. bag.Scans.Select(scan => scan.Picture)])
            {
                MarksHoles = haveOwnSizes || layout.Format.Cells > bag.Shreds,
            };
        var pages = layout.Centred().Cells.Chunk(layout.Format.CellsPerPage).ToArray();
        static int SizeOf(int[] page) => page.Count(pose => pose != PoseSet.Blank);
        var usual = pages.SelectMany(page => Enumerable.Repeat(SizeOf(page), SizeOf(page))).Median();
        var sheets = Array.ConvertAll(pages, page => new GridSheet(
            bag,
            new Layout(layout.Format with { Pages = 1 }, page),
            _renderer,
            slack,
            bearings
        )
        {
            HasOwnSize = haveOwnSizes,
            IsFragment = haveOwnSizes && SizeOf(page) < LeastPage * usual,
        });
        var known = (earlier?.Sheets ?? []).ToLookup(sheet => sheet.Key);
        Sheets = Array.ConvertAll(sheets, sheet => known[sheet.Key].FirstOrDefault(sheet));
    }

    public IReadOnlyList<ISheet> Sheets { get; }

    public Scan[] Loose => [];

    public DrawnPage? DrawLoose() => null;

    public Layout AsShown(Draft draft) => draft.Layout;

    public IPages Revised(Draft draft, IReadOnlySet<int> moved, Bearings bearings) =>
        new GridPages(_bag, draft, _slack, _plan, bearings, earlier: this);
}
