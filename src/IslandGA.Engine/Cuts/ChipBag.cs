using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Composing;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring.Chips;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Cuts;

/// <summary>Staggered chips. Their joins are named with the chips standing upright, however the text runs.</summary>
/// <param name="sizes">Of the placed chips.</param>
internal sealed class ChipBag(
    IReadOnlyList<Scan> scans,
    IReadOnlyList<Scan> placed,
    StraightChips chips,
    ChipSizes sizes,
    Survey survey
) : Bag(scans, placed, sizes.Poses, survey)
{
    public StraightChips Chips => chips;

    public ChipSizes Sizes => sizes;

    /// <summary>The placed chips, as the networks see them.</summary>
    public ChipSet Set
    {
        get => field ??= SetOf(Placed, chips, Poses);
        private init;
    }

    public ChipRenderer Renderer =>
        field ??= new(Placed.Select(scan => chips.Kept(scan).Paper), levelsLight: chips.Tray.IsOutlined);

    public override Tiling Tiling => field ??= new ChipTiling(this);

    /// <summary>The confidence of its joins and its questions take a while for each chip.</summary>
    public override TimeSpan TimeToWrite => base.TimeToWrite + (Placed.Count * TimeSpan.FromMilliseconds(2));

    /// <summary>
    /// Null if the plan has them solved as a grid, or leaves it open and they do not look like chips.
    /// </summary>
    public static ChipBag? IfChips(IReadOnlyList<Scan> scans, SolvePlan plan, Survey survey)
    {
        var tray = plan.Cut switch
        {
            CutKind.Chips => new ChipTray(Scrap.AllOf(scans), survey.Stages),
            CutKind.Auto when ChipTray.IfShapedSo(Scrap.AllOf(scans), survey.Stages) is { IsStaggered: true } found =>
                found,
            _ => null,
        };
        if (tray is not null && plan.OptionForGrids is { } option)
        {
            survey.Log.Warn(
                "cut",
                $"the shreds look like staggered chips, but are solved as a grid because of {option}"
            );
            return null;
        }

        if (tray is not null && plan.Cut == CutKind.Auto)
        {
            var size = $"{tray.Width} by {tray.Length} pixels";
            survey.Log.Info(
                "cut",
                $"inferred staggered chips of {size}; if that is wrong, give {OptionNames.Cut} grid"
            );
        }

        return tray is null ? null : Sorted(scans, new StraightChips(scans, tray, plan.TwoSided, survey), plan, survey);
    }

    public static ChipBag? Restored(IReadOnlyList<Scan> scans, Sorting earlier, ChipSizes sizes, Survey survey)
    {
        var areTwoSided = sizes.Poses.TwoSided;
        var chips = new StraightChips(scans, new ChipTray(Scrap.AllOf(scans), survey.Stages), areTwoSided, survey);
        var keptFirst = TwoSides
            .Of(scans, areTwoSided)
            .OrderBy(sides => sides.Any(side => survey.Reasons.ContainsKey(side.Name)));
        return earlier.PlacedAmong(keptFirst) is { } placed ? new ChipBag(scans, placed, chips, sizes, survey) : null;
    }

    public override SolvePlan Completed(SolvePlan plan, IPuzzle puzzle) =>
        plan with
        {
            Cut = CutKind.Chips,
            Pages = plan.Pages ?? 1,
            AnyOrientation = Poses.AnyOrientation,
        };

    public override IScorer Describe(SolvePlan plan, ScoringContext context)
    {
        var stages = context.Stages.Under([$"{Poses.Turns}", .. Set.Roll.Keys[..Set.Roll.OfBasis]]);
        var stepsOfSheet = (int)Math.Min(chips.Tray.SquaresOfSheet * Set.Sizes.Width, int.MaxValue);
        return SackScorer.IsFor(Set.Sizes, stepsOfSheet)
            ? new SackScorer(Set, stepsOfSheet, stages, context)
            : new ChipScorer(Set, chips.Tray.LongestStrip, stages, context);
    }

    public override IPages Compose(Draft draft, int slack, SolvePlan plan, Bearings bearings) =>
        ChipPages.Of(
            this,
            draft with
            {
                Layout = draft.Puzzle.Judge.WithoutGuesses(draft.Layout),
            },
            ResolutionUnder(plan),
            bearings
        );

    /// <summary>The largest first.</summary>
    /// <param name="draft">Its layout may be of only some chips.</param>
    public Patch[] PatchesOf(Draft draft)
    {
        var puzzle = (ChipPuzzle)draft.Puzzle;
        var composer = new Composer(
            puzzle.Costs,
            (int)(chips.Tray.LengthOfStrip / sizes.Step),
            chips.Tray.Sheets / Sides
        );
        return composer.SheetsOf(draft.Layout);
    }

    public override Renumbering RenumberingFrom(Sorting earlier) =>
        new(earlier.PosesAmong(Placed, Poses), (earlier.Sizes?.Step ?? 0) / sizes.Step);

    /// <summary>The new chips are merged once, with each other and with the earlier fragments.</summary>
    public override Layout Continuing(Layout earlier, Renumbering renumbering, IPuzzle puzzle)
    {
        var carried = earlier
            .Cells.Zip(earlier.Sites, (pose, site) =>
                (Pose: renumbering.PoseOf(pose), Site: site with { Y = renumbering.StepsOf(site.Y) })
            )
            .Where(chip => chip.Pose != PoseSet.Blank)
            .ToArray();
        var added = Enumerable
            .Range(0, Poses.Shreds)
            .Except(carried.Select(chip => Poses.ShredOf(chip.Pose)))
            .ToArray();
        var all = carried
            .Concat(added.Select(chip => (Pose: Poses.PoseOf(chip), Site: new Site(-1 - chip, 0, 0))))
            .ToArray();
        var start = ChipArrangement.InReadingOrder(
            [.. all.Select(chip => chip.Pose)],
            [.. all.Select(chip => chip.Site)],
            Poses
        );
        return ((ChipPuzzle)puzzle).Breeding.NewAssembly().Extended(start, added);
    }

    public override bool AreSame(Join one, Join other) => sizes.AreSame(one, other);

    /// <summary>The chip as it lies in a pose.</summary>
    public Chip ChipIn(int pose) => Poses.IsUpsideDown(pose) ? chips[ScanOf(pose)].UpsideDown() : chips[ScanOf(pose)];

    public GreyChip GreyChipIn(int pose) =>
        Poses.IsUpsideDown(pose) ? chips.InGrey(ScanOf(pose)).UpsideDown() : chips.InGrey(ScanOf(pose));

    /// <summary>In pixels, of its strip.</summary>
    public int WidthOf(int pose) => chips.Kept(ScanOf(pose)).Outline.Width;

    public override int RotationOf(int pose) =>
        (chips.Kept(ScanOf(pose)).Origin.Rotation + (Poses.IsUpsideDown(pose) ? 180 : 0)) % 360;

    /// <summary>Where each placed scan lies, with each fragment as a page and without drawing any.</summary>
    public Dictionary<string, PagePosition> PositionsIn(Layout layout)
    {
        PagePosition PositionOf(int pose, Site site)
        {
            var chip = ChipIn(pose);
            return new PagePosition(
                site.Fragment + 1,
                chip.Origin.Moved(
                    (site.Column * chip.Outline.Width) - chip.Margin,
                    (site.Y * sizes.Step) - chip.Outline.Middle
                )
            );
        }

        return layout
            .Cells.Zip(layout.Sites)
            .ToDictionary(chip => ScanOf(chip.First).Name, chip => PositionOf(chip.First, chip.Second));
    }

    public override NamedJoin Named(Join join)
    {
        var offset = (sizes.DropOf(join) * sizes.Step) + CentreOf(join.Other) - CentreOf(join.Pose);
        return new NamedJoin(ScanOf(join.Pose).Name, join.Side, ScanOf(join.Other).Name)
        {
            Rotation = RotationOf(join.Pose),
            NeighbourRotation = RotationOf(join.Other),
            Offset = Math.Round(offset, 1),
        };
    }

    public override Join JoinOf(NamedJoin join, int face, int otherFace)
    {
        int PoseOf(int shown, int rotation) =>
            PoseShowing(shown, rotation, RotationOf(Poses.PoseShowing(shown, upsideDown: false)));
        var (pose, other) = (PoseOf(face, join.Rotation), PoseOf(otherFace, join.NeighbourRotation));
        if (join.Side.Axis == Axis.Down)
        {
            return new Join(pose, join.Side, other);
        }

        var offset = join.Offset
            ?? throw new FormatException("chips side by side need an offset, as joins.csv gives it.");
        var steps = Math.Round((offset - CentreOf(other) + CentreOf(pose)) / sizes.Step);
        return Math.Abs(steps) < sizes.Reach(pose, other)
            ? new Join(pose, join.Side, other, (int)steps)
            : throw new FormatException($"{join.Shred} and {join.Neighbour} do not touch at this offset.");
    }

    public override Lattice LatticeUnder(SolvePlan plan) =>
        new(sizes.Lengths, sizes.Tolerance, Grid: null, sizes.DropOf);

    public override PinConflict? ConflictIn(IReadOnlyList<Pin> pins, SolvePlan plan) =>
        PinnedChips.ConflictIn(pins, sizes);

    private static ChipSet SetOf(IEnumerable<Scan> placed, StraightChips chips, PoseSet poses) =>
        new([.. placed.Select(chips.InGrey)], poses, areWorn: chips.Tray.IsOutlined);

    private static ChipBag Sorted(IReadOnlyList<Scan> scans, StraightChips chips, SolvePlan plan, Survey survey)
    {
        if (chips.Inked.Length == 0)
        {
            throw NoInk(scans.Count);
        }

        var anyOrientation = plan.AnyOrientation ?? LieEitherWayUp(chips, survey.Log);
        var poses = new PoseSet(chips.Inked.Length / (plan.TwoSided ? 2 : 1), anyOrientation, plan.TwoSided);
        var set = SetOf(chips.Inked, chips, poses);
        return new ChipBag(scans, chips.Inked, chips, set.Sizes, survey) { Set = set };
    }

    /// <summary>Real chips whose ends do not show their way up are taken to lie either way.</summary>
    private static bool LieEitherWayUp(StraightChips chips, ILogger log)
    {
        var ofMakers = chips.Inked.Select(chips.InGrey).GroupBy(chip => chip.Maker).Select(own => new Teeth([.. own]));
        var eitherWay = ofMakers.Any(teeth => teeth.ArePointed ? teeth.PointBothWays : chips.Tray.IsOutlined);
        if (eitherWay)
        {
            log.Info(
                "cut",
                $"inferred that the chips lie either way up; {OptionNames.AnyOrientation}=false overrides that"
            );
        }

        return eitherWay;
    }

    /// <summary>How many pixels below the chip's middle the centre of its input image lies.</summary>
    private double CentreOf(int pose)
    {
        var chip = chips.Kept(ScanOf(pose));
        return Poses.SignY(pose) * (chip.Origin.Y - chip.Outline.Middle);
    }
}
