using IslandGA.Core;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Contract;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// Shreds that lie in rows and columns, each straightened to a rectangle. Blank ones could lie anywhere.
/// </summary>
internal sealed class GridBag(GridSurvey grid, IReadOnlyList<Scan> placed, PoseSet poses, Survey survey)
    : Bag(grid.Scans, placed, poses, survey)
{
    public GridSurvey Grid => grid;

    /// <summary>How many pieces of paper belong to the pages, blank ones included.</summary>
    public int Shreds => Math.Max(grid.Shreds.Length, Poses.Shreds);

    public static GridBag Sorted(IReadOnlyList<Scan> scans, SolvePlan plan, Survey survey)
    {
        var surveyed = new GridSurvey(scans, plan.Grid, plan.TwoSided, plan.Cost, survey);
        var inked = surveyed.Inked;
        if (inked.Length == 0)
        {
            throw NoInk(surveyed.Shreds.Length);
        }

        if (plan.Grid is { } grid && inked.Length > grid.Cells)
        {
            throw TooFewCells(inked.Length, grid);
        }

        if (inked.Length > PageFormat.MaxCells)
        {
            throw new InputException(
                $"{inked.Length} shreds carry ink, but the limit is {PageFormat.MaxCells} unless they are chips."
            );
        }

        var placed = plan.Cost == CostKind.Mismatch ? PlacedInPaper(surveyed, plan.Grid) : inked;
        var areTurned = inked.Any(sides => sides[0].Origin.Rotation % 180 != 0);
        var anyOrientation = plan.AnyOrientation ?? (areTurned || (plan.Grid is null && surveyed.LeanBothWays()));
        if (anyOrientation && plan.AnyOrientation is null)
        {
            survey.Inform(
                $"inferred that the shreds lie either way up; {OptionNames.AnyOrientation}=false overrides that"
            );
        }

        var poses = new PoseSet(placed.Length, anyOrientation, plan.TwoSided);
        return new GridBag(surveyed, [.. placed.SelectMany(sides => sides)], poses, survey);
    }

    public static GridBag? Restored(IReadOnlyList<Scan> scans, Sorting earlier, Survey survey)
    {
        var poses = earlier.Poses;
        var surveyed = new GridSurvey(scans, earlier.Grid, poses.TwoSided, CostKind.Learned, survey);
        var shreds = TwoSides.Of(surveyed.Scans, poses.TwoSided);

        // Of two copies, the one that the survey keeps is taken.
        var keptFirst = shreds.OrderBy(sides => survey.Reasons.ContainsKey(sides[0].Name));
        return earlier.PlacedAmong(keptFirst) is { } placed ? new GridBag(surveyed, placed, poses, survey) : null;
    }

    public override Tiling Tiling => field ??= new GridTiling(this, grid);

    /// <summary>A bag that sorts itself has no one grid, and is left without.</summary>
    public override SolvePlan Completed(SolvePlan plan, IPuzzle puzzle)
    {
        var completed = plan with { Cut = CutKind.Grid, AnyOrientation = Poses.AnyOrientation };
        return SortsItself(plan, puzzle.Format)
            ? completed
            : completed with
            {
                Grid = puzzle.Format,
                Pages = puzzle.Format.Pages,
            };
    }

    /// <summary>Whether the format is only room for pages whose number and sizes the layout will tell.</summary>
    public bool SortsItself(SolvePlan plan, PageFormat format) =>
        plan is { Grid: null, Pages: null }
        && (format.Pages > 1 || (format.Rows == 1 && format.Columns * grid.Shapes.Aspect > Shapes.WidestPage));

    public override IScorer Describe(SolvePlan plan, ScoringContext context)
    {
        var grids = new GridChoice(this, plan, context);
        return plan switch
        {
            { JoinCost: { } own } => new FixedGridScorer(grids, context, () => OwnCost.TableFor(this, own, context)),
            { Cost: CostKind.Own } => throw new OptionsException(
                $"The job was scored by {OptionNames.JoinCost}, which has to be given again."
            ),
            { Cost: CostKind.Mismatch } => new FixedGridScorer(grids, context, () => MismatchCost.TableFor(InGrey())),
            _ => new LearningGridScorer(this, grids, plan, context),
        };
    }

    public override IPages Compose(Draft draft, int slack, SolvePlan plan, Bearings bearings) =>
        new GridPages(this, draft, slack, plan, bearings);

    /// <summary>
    /// The paper's cost is no likelihood, and white fits white for free, so under it only a pin makes a join sure.
    /// </summary>
    public override double MostConfidenceIn(IReadOnlyList<FoundJoin> joins, IPuzzle unpinned, SolvePlan plan) =>
        plan.Cost switch
        {
            CostKind.Mismatch => 0.9,
            CostKind.Learned => Strangers.ChanceOfKin(
                [.. joins.Select(found => found.Join)],
                ((GridPuzzle)unpinned).Grid.Table
            ),
            _ => 1,
        };

    public override Renumbering RenumberingFrom(Sorting earlier) => new(earlier.PosesAmong(Placed, Poses), Stretch: 0);

    /// <summary>Each shred keeps its cell if the pages still have that. The others fill the last empty ones.</summary>
    public override Layout Continuing(Layout earlier, Renumbering renumbering, IPuzzle puzzle)
    {
        var (format, layout) = (puzzle.Format, Layout.Empty(puzzle.Format));
        foreach (var (cell, pose) in earlier.Cells.Index())
        {
            var (page, row, column) = earlier.Format.Locate(cell);
            if (page < format.Pages && row < format.Rows && column < format.Columns)
            {
                layout.Cells[format.CellAt(page, row, column)] = renumbering.PoseOf(pose);
            }
        }

        var laid = layout.Placed.Select(Poses.ShredOf);
        int[] others = [.. Enumerable.Range(0, Poses.Shreds).Except(laid)];
        int[] empty = [.. Enumerable.Range(0, format.Cells).Where(cell => layout.Cells[cell] == PoseSet.Blank)];
        foreach (var (shred, cell) in others.Zip(empty[^others.Length..]))
        {
            layout.Cells[cell] = Poses.PoseOf(shred);
        }

        return layout;
    }

    public override bool AreSame(Join one, Join other) => other.SeenFrom(one.Pose, Poses) == one;

    public override NamedJoin Named(Join join) =>
        new(NameOf(join.Pose), join.Side, NameOf(join.Other))
        {
            Rotation = RotationOf(join.Pose),
            NeighbourRotation = RotationOf(join.Other),
        };

    public override Join JoinOf(NamedJoin join, int face, int otherFace) =>
        new(
            PoseShowing(face, join.Rotation, Placed[face].Origin.Rotation),
            join.Side,
            PoseShowing(otherFace, join.NeighbourRotation, Placed[otherFace].Origin.Rotation)
        );

    public override Lattice LatticeUnder(SolvePlan plan) =>
        new([.. Enumerable.Repeat(1, Poses.Shreds)], Tolerance: 0, plan.Grid, join => join.Side.StepY);

    public override PinConflict? ConflictIn(IReadOnlyList<Pin> pins, SolvePlan plan)
    {
        var fragments = new PinnedFragments(pins, Poses, plan.Grid ?? new PageFormat(Shreds, Shreds));
        return fragments.Conflict == Conflict.None ? null : new PinConflict(fragments.Conflict, fragments.Culprits());
    }

    public override int RotationOf(int pose) =>
        (ScanOf(pose).Origin.Rotation + (Poses.IsUpsideDown(pose) ? 180 : 0)) % 360;

    public ShredSet InGrey() =>
        new([.. Placed.Select(scan => grid.Greys[scan.Name])], Poses.AnyOrientation, Poses.TwoSided);

    /// <summary>
    /// The chance that an empty cell beside a shred is a lost shred, rather than blank paper or the margin. It is
    /// understated, because the table cannot tell a hole from the page's edge, where ink should stay unwelcome.
    /// </summary>
    public float HoleShareIn(PageFormat format)
    {
        const float Understatement = 0.1f;
        var lost = Math.Max(format.Cells - Shreds, 0);
        var blank = Shreds - Poses.Shreds;
        var margins = (format.Columns + format.Rows) * format.Pages;
        return Understatement * lost / (lost + blank + margins);
    }

    /// <summary>Where each scan lies. The back of a two-sided sheet is the next page, and mirrors the front.</summary>
    public IEnumerable<(Scan Scan, Place Place)> PlacesIn(Layout layout)
    {
        foreach (var (cell, pose) in layout.Cells.Index().Where(cell => cell.Item != PoseSet.Blank))
        {
            var (page, row, column) = layout.Format.Locate(cell);
            for (var side = 0; side < Sides; side++)
            {
                var place = new Place(
                    (page * Sides) + side + 1,
                    row + 1,
                    side == 0 ? column + 1 : layout.Format.Columns - column,
                    RotationOf(pose)
                );
                yield return (Placed[Poses.FaceOf(pose) ^ side], place);
            }
        }
    }

    /// <summary>The layout of upright, one-sided shreds in these places.</summary>
    public Layout LayoutOf(IReadOnlyDictionary<string, Place> places, PageFormat format)
    {
        var layout = Layout.Empty(format);
        foreach (var (shred, place) in Placed.Select(scan => places[scan.Name]).Index())
        {
            layout.Cells[format.CellAt(place.Page - 1, place.Row - 1, place.Column - 1)] = Poses.PoseOf(shred);
        }

        return layout;
    }

    public string NameOf(int pose) => ScanOf(pose).Name;

    private static OptionsException TooFewCells(int inked, PageFormat grid)
    {
        var pages = grid.Pages > 1 ? $" with {OptionNames.Pages} {grid.Pages}" : "";
        var enough = ((inked - 1) / grid.CellsPerPage) + 1;
        return new OptionsException(
            $"{inked} shreds carry ink, but {OptionNames.Grid} {grid}{pages} has only {grid.Cells} cells. "
                + $"Use a larger grid, or {OptionNames.Pages} {enough}."
        );
    }

    /// <summary>
    /// The paper's virtual shred is pure white. Under its cost, any other blank shred has a place to find.
    /// </summary>
    private static Scan[][] PlacedInPaper(GridSurvey surveyed, PageFormat? grid)
    {
        bool IsWhite(Scan scan) => !surveyed.Greys[scan.Name].Pixels.AsSpan().ContainsAnyExcept(byte.MaxValue);
        var notWhite = Array.FindAll(surveyed.Shreds, sides => !sides.All(IsWhite));
        return notWhite.Length > grid?.Cells ? surveyed.Inked : notWhite;
    }
}
