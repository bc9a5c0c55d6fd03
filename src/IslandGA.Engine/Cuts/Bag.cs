using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// A job's scans, sorted into the shreds that the search places and the rest. All that depends on how they were cut,
/// and needs their pixels, is asked of the bag.
/// </summary>
/// <param name="placed">The scans of the shreds that the search knows, by <see cref="PoseSet.FaceOf"/>.</param>
internal abstract class Bag(IReadOnlyList<Scan> scans, IReadOnlyList<Scan> placed, PoseSet poses, Survey survey)
{
    /// <summary>As measured on two cores, for drawing and encoding the pages.</summary>
    private const double BytesWrittenASecond = 24e6;
    private const double SecondsForTables = 0.15;

    public IReadOnlyList<Scan> Scans => scans;

    public IReadOnlyList<Scan> Placed => placed;

    /// <summary>By name: the place of each scan in <see cref="Placed"/>.</summary>
    public IReadOnlyDictionary<string, int> Faces =>
        field ??= placed.Index().ToDictionary(face => face.Item.Name, face => face.Index);

    /// <summary>All scans, the placed ones first, so that a face's number is its place here.</summary>
    public Scan[] Numbered => field ??= [.. placed.UnionBy(scans, scan => scan.Name)];

    public PoseSet Poses => poses;

    public int Sides => Poses.TwoSided ? 2 : 1;

    /// <summary>By name: why a shred that carries ink was not given a place.</summary>
    public IReadOnlyDictionary<string, string> SetAside =>
        field ??= survey.Reasons.ExceptBy(placed.Select(scan => scan.Name), entry => entry.Key).ToDictionary();

    /// <summary>By name: what was done to a shred before it was scored.</summary>
    public IReadOnlyDictionary<string, string> Treatments => survey.Treatments;

    /// <summary>Those that follow the survey.</summary>
    public Stages Stages => survey.Stages;

    /// <summary>A guess, which the search leaves unused.</summary>
    public virtual TimeSpan TimeToWrite =>
        TimeSpan.FromSeconds(SecondsForTables + (Scans.Sum(scan => (double)scan.Kept.Bytes) / BytesWrittenASecond));

    /// <summary>A hash over all the scans.</summary>
    public string Fingerprint => field ??= Sorting.FingerprintOf(Scans);

    public abstract Tiling Tiling { get; }

    /// <summary>Null if neither the user nor the scans state one.</summary>
    public Resolution? ResolutionUnder(SolvePlan plan) =>
        plan.Dpi is { } dpi ? new Resolution(dpi, dpi) : Scales.UsualOf(Basis.Among(Scans)) ?? Scales.UsualOf(Scans);

    /// <summary>The plan with what was inferred on the way to a puzzle.</summary>
    public abstract SolvePlan Completed(SolvePlan plan, IPuzzle puzzle);

    /// <summary>Describes the edges, and learns whatever the plan's cost needs to.</summary>
    public abstract IScorer Describe(SolvePlan plan, ScoringContext context);

    /// <summary>Makes pages of what a search has found: it takes guesses apart, and sorts the pieces.</summary>
    /// <param name="slack">As <see cref="IScorer.Slack"/> has gauged it.</param>
    public abstract IPages Compose(Draft draft, int slack, SolvePlan plan, Bearings bearings);

    /// <summary>What the confidence of some joins is worth under the plan's cost, from 0 to 1.</summary>
    public virtual double MostConfidenceIn(IReadOnlyList<FoundJoin> joins, IPuzzle unpinned, SolvePlan plan) => 1;

    public abstract Renumbering RenumberingFrom(Sorting earlier);

    /// <summary>A layout of the puzzle that keeps all that it can of an earlier one.</summary>
    public abstract Layout Continuing(Layout earlier, Renumbering renumbering, IPuzzle puzzle);

    /// <summary>Whether an eye would take the two for one join.</summary>
    public abstract bool AreSame(Join one, Join other);

    public abstract NamedJoin Named(Join join);

    /// <summary>The inverse of <see cref="Named"/>, for two faces whose names have been looked up.</summary>
    /// <exception cref="FormatException">No layout could have the join. The message says why.</exception>
    public abstract Join JoinOf(NamedJoin join, int face, int otherFace);

    public Scan ScanOf(int pose) => Placed[Poses.FaceOf(pose)];

    /// <summary>How many degrees a shred's image is turned clockwise in a pose.</summary>
    public abstract int RotationOf(int pose);

    public abstract Lattice LatticeUnder(SolvePlan plan);

    /// <summary>Null if the pins can all hold.</summary>
    public abstract PinConflict? ConflictIn(IReadOnlyList<Pin> pins, SolvePlan plan);

    protected static InputException NoInk(int shreds) =>
        new($"None of the {shreds} shreds carries ink, so there is nothing to reconstruct.");

    /// <param name="upright">The rotation at which the image lies in its first pose.</param>
    protected int PoseShowing(int face, int rotation, int upright = 0)
    {
        var (name, turn) = (Placed[face].Name, (rotation - upright + 360) % 360);
        if (turn % 180 != 0)
        {
            throw new FormatException(
                $"{name} cannot be turned by {rotation} degrees, only by {upright % 180} or 180 more."
            );
        }

        return turn == 0 || Poses.AnyOrientation
            ? Poses.PoseShowing(face, upsideDown: turn != 0)
            : throw new FormatException(
                $"{name} is turned by {rotation} degrees, but the job has no {OptionNames.AnyOrientation}."
            );
    }
}
