using IslandGA.Cli.Checkpoints;
using IslandGA.Cli.Files;
using IslandGA.Cli.Results;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Imaging;
using IslandGA.Imaging.Outlines;
using IslandGA.Scoring;

namespace IslandGA.Cli.Cuts;

/// <summary>Shreds that lie in rows and columns, each straightened to a rectangle. Blank ones could lie anywhere.</summary>
internal sealed class GridBag(IReadOnlyList<Scan> scans, IReadOnlyList<Scan> placed, PoseSet poses) : Bag(scans, placed, poses)
{
    public static GridBag Sort(IReadOnlyList<Scan> scans, SolvePlan plan)
    {
        scans = Straightener.Straighten(scans);
        var greys = scans.AsParallel().ToDictionary(scan => scan.Name, scan => GreyOf(scan.Picture));
        var tone = new PaperTone([.. greys.Values]);
        var shreds = ShredsOf(scans, plan.TwoSided);
        var inked = shreds.AsParallel().AsOrdered().Where(sides => !sides.All(scan => tone.IsBlank(greys[scan.Name]))).ToArray();
        if (inked.Length == 0)
        {
            throw NoInk(shreds.Length);
        }

        if (plan.Grid is { } grid && inked.Length > grid.Cells)
        {
            throw new RefusalException(
                ExitCode.Usage,
                $"{inked.Length} shreds carry ink, but --grid {grid}{(grid.Pages > 1 ? $" with --pages {grid.Pages}" : "")} has only "
                    + $"{grid.Cells} cells. Use a larger grid, or --pages {((inked.Length - 1) / grid.CellsPerPage) + 1}."
            );
        }

        // The paper's virtual shred is pure white. Under its cost, any other blank shred has a place of its own to find.
        var notWhite = shreds
            .Where(sides => sides.Any(scan => greys[scan.Name].Pixels.AsSpan().ContainsAnyExcept(byte.MaxValue)))
            .ToArray();
        var placed = plan.Cost == CostKind.Mismatch && !(notWhite.Length > plan.Grid?.Cells) ? notWhite : inked;
        var poses = new PoseSet(placed.Length, plan.AnyOrientation is true, plan.TwoSided);
        return new GridBag(scans, [.. placed.SelectMany(sides => sides)], poses);
    }

    public static GridBag? Restored(IReadOnlyList<Scan> scans, Checkpoint checkpoint)
    {
        scans = Straightener.Straighten(scans);
        var poses = checkpoint.Puzzle.Poses;
        return checkpoint.PlacedAmong(ShredsOf(scans, poses.TwoSided)) is { } placed ? new GridBag(scans, placed, poses) : null;
    }

    public override SolvePlan Completed(SolvePlan plan, Puzzle puzzle) =>
        plan with
        {
            Cut = CutKind.Grid,
            Grid = puzzle.Format,
            AnyOrientation = Poses.AnyOrientation,
        };

    public override IScorer NewScorer(SolvePlan plan, ScoringContext context) => new GridScorer(this, plan, context);

    public override IPages Lay(Solution solution) => new GridPages(this, solution.Best.Layout, solution.Slack);

    public override NamedJoin Named(Join join) =>
        new(NameOf(join.Pose), RotationOf(join.Pose), join.Side, NameOf(join.Other), RotationOf(join.Other));

    public override Join JoinOf(NamedJoin join, int face, int otherFace) =>
        new(PoseShowing(face, join.Rotation), join.Side, PoseShowing(otherFace, join.NeighbourRotation));

    public override PinConflict? ConflictIn(IReadOnlyList<Pin> pins, SolvePlan plan)
    {
        var fragments = new PinnedFragments(pins, Poses, plan.Grid ?? new PageFormat(Shreds, Shreds));
        return fragments.Conflict == Conflict.None ? null : new PinConflict(fragments.Conflict, fragments.Culprits());
    }

    public ShredSet InGrey() =>
        new([.. Placed.AsParallel().AsOrdered().Select(scan => GreyOf(scan.Picture))], Poses.AnyOrientation, Poses.TwoSided);

    /// <summary>
    /// The chance that an empty cell beside a shred is a lost shred, rather than blank paper or the margin. It is understated,
    /// because the table cannot tell a hole from the page's edge, where ink should stay unwelcome.
    /// </summary>
    public float HoleShareIn(PageFormat format) =>
        Math.Max(format.Cells - Shreds, 0) is var lost
            ? 0.1f * lost / (lost + Shreds - Poses.Shreds + ((format.Columns + format.Rows) * format.Pages))
            : 0;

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

    private static Scan[][] ShredsOf(IReadOnlyList<Scan> scans, bool twoSided) =>
        twoSided ? Paired(scans) : [.. scans.Select(scan => new[] { scan })];

    /// <summary>NAMEa and NAMEb. Which letter a side has says nothing, so the two stay in the order of their pixels.</summary>
    private static Scan[][] Paired(IReadOnlyList<Scan> scans)
    {
        static string StemOf(Scan scan) => Path.ChangeExtension(scan.Name, null);
        var shreds = scans
            .GroupBy(scan =>
                (
                    StemOf(scan) is [.. var name, _] ? name : "",
                    Frame: Path.GetExtension(scan.Name).Split('#').ElementAtOrDefault(1)
                )
            )
            .Select(sides => sides.ToArray())
            .ToArray();
        return
            shreds.FirstOrDefault(sides =>
                string.Concat(sides.Select(scan => StemOf(scan).LastOrDefault())).ToLowerInvariant() is not ("ab" or "ba")
            )
                is { } odd
            ? throw new InputException(
                $"{odd[0].Name} has no other side. With --two-sided, each shred needs exactly two files, NAMEa and NAMEb."
            )
            : shreds;
    }

    private string NameOf(int pose) => Placed[Poses.FaceOf(pose)].Name;

    private int RotationOf(int pose) => Poses.IsUpsideDown(pose) ? 180 : 0;
}
