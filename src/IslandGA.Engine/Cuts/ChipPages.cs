using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Composing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;

namespace IslandGA.Engine.Cuts;

/// <summary>A sheet for each patch of two chips or more. Single chips are loose.</summary>
internal sealed class ChipPages : IPages
{
    /// <summary>Less than this share of a sheet is called a fragment.</summary>
    private const double LeastPage = 1.0 / 3;

    private readonly ChipBag _bag;
    private readonly Resolution? _resolution;

    /// <summary>For each patch, its front and any back. Those of single chips come last.</summary>
    private readonly ChipFace[][] _faces;

    private ChipPages(ChipBag bag, IEnumerable<ChipFace[]> faces, Resolution? resolution, Bearings bearings)
    {
        (_bag, _resolution) = (bag, resolution);
        _faces = [.. faces.Select(sides => Array.ConvertAll(sides, face => face.Under(bearings)))];
        var paper = PaperOf(Largest);
        var leastPage = Math.Min(LeastPage * paper.Area, _faces.Sum(AreaOf) / 2);
        var sheets = Math.Max(1, _faces.Count(sides => SizeOf(sides) > 1));
        Sheets =
        [
            .. _faces[..sheets].Select(sides => new ChipSheet(bag, sides, AreaOf(sides) < leastPage ? null : paper)),
        ];
        var singles = _faces[sheets..].SelectMany(sides => sides).Select(face => bag.ScanOf(face.Stood[0].Pose));
        Loose = [.. singles.Union(bag.Chips.Misfits.Except(bag.Placed))];
    }

    public IReadOnlyList<ISheet> Sheets { get; }

    public Scan[] Loose { get; }

    private ChipFace Largest => _faces.MaxBy(SizeOf)![0];

    /// <summary>The largest first.</summary>
    public static ChipPages Of(ChipBag bag, Draft draft, Resolution? resolution, Bearings bearings) =>
        new(bag, FacesOf(bag, bag.PatchesOf(draft), usual: null), resolution, bearings);

    public DrawnPage? DrawLoose()
    {
        if (Loose.Length == 0)
        {
            return null;
        }

        var (picture, areas, positions) = _bag.Renderer.RenderApart(Array.ConvertAll(Loose, scan => _bag.Chips[scan]));
        return new DrawnPage(
            picture,
            [.. Loose.Select((scan, index) => new Spot(scan, null, areas[index], positions[index]))]
        );
    }

    public Layout AsShown(Draft draft)
    {
        var placed = new (int Pose, Site Site)[_bag.Poses.Shreds];
        foreach (var fragment in _faces.SelectMany(sides => sides[0].Found.Chips.GroupBy(chip => chip.Site.Fragment)))
        {
            var name = _bag.Poses.ShredOf(fragment.First().Pose);
            foreach (var (pose, site) in fragment)
            {
                placed[_bag.Poses.ShredOf(pose)] = (pose, site with { Fragment = name });
            }
        }

        return ChipArrangement.Of(placed, ((ChipPuzzle)draft.Puzzle).Table);
    }

    /// <summary>A sheet keeps its rank, or an examiner who goes through the pages would lose the place.</summary>
    public IPages Revised(Draft draft, IReadOnlySet<int> moved, Bearings bearings)
    {
        var areStale = _faces.ToLookup(sides => ShredsOf(sides).Any(moved.Contains));
        var stale = areStale[true].SelectMany(ShredsOf).ToHashSet();
        var part = ChipArrangement.PartOf(draft.Layout, pose => stale.Contains(_bag.Poses.ShredOf(pose)));
        var usual = ShredsOf([Largest]).Any(stale.Contains) ? (int?)null : Largest.Stance;
        var fresh = stale.Count == 0 ? [] : FacesOf(_bag, _bag.PatchesOf(draft with { Layout = part }), usual);

        var ranks = new int[_bag.Poses.Shreds];
        foreach (var (rank, sides) in _faces.Index())
        {
            Array.ForEach(ShredsOf(sides), shred => ranks[shred] = rank);
        }

        int RankOf(ChipFace[] sides) => ShredsOf(sides).CountBy(shred => ranks[shred]).MaxBy(rank => rank.Value).Key;
        var heirs = fresh.DistinctBy(RankOf).ToHashSet();
        var ordered = areStale[false]
            .Concat(heirs)
            .OrderBy(RankOf)
            .Concat(fresh.Except(heirs))
            .OrderBy(sides => SizeOf(sides) == 1);
        return new ChipPages(_bag, ordered, _resolution, bearings);
    }

    private static int SizeOf(ChipFace[] sides) => sides[0].Found.Chips.Length;

    /// <param name="patches">The largest first.</param>
    /// <param name="usual">The stance of a larger one, if there is any.</param>
    private static ChipFace[][] FacesOf(ChipBag bag, Patch[] patches, int? usual)
    {
        var first = FacesOf(bag, patches[0], usual);
        usual ??= first[0].Stance;
        return [first, .. patches[1..].AsParallel().AsOrdered().Select(patch => FacesOf(bag, patch, usual))];
    }

    /// <summary>The front is the side on which more chips have ink.</summary>
    private static ChipFace[] FacesOf(ChipBag bag, Patch patch, int? usual)
    {
        var sides = Enumerable
            .Range(0, bag.Sides)
            .Select(side => patch.Turned(bag.Poses.TurnFor(upsideDown: false, turnedOver: side == 1)));
        var frontFirst = sides.OrderByDescending(side =>
            side.Chips.Count(chip => bag.Chips.HasInk(bag.ScanOf(chip.Pose)))
        );
        return [.. frontFirst.Select(side => new ChipFace(bag, side, usual))];
    }

    private int[] ShredsOf(ChipFace[] sides) =>
        Array.ConvertAll(sides[0].Found.Chips, chip => _bag.Poses.ShredOf(chip.Pose));

    private double AreaOf(ChipFace[] sides) =>
        sides[0].Found.Bulk.Steps * _bag.Sizes.Step * _bag.WidthOf(sides[0].Found.Chips[0].Pose);

    private PaperSize PaperOf(ChipFace largest)
    {
        var toLongSide = largest.IsSideways ? Math.Sqrt(2) : 1;
        var covered = toLongSide * (largest.Found.Bottom - largest.Found.Top) * _bag.Sizes.Step;
        return largest.Found is { Heads: > 1, Feet: > 1 }
            ? PaperSize.Measured(covered, _resolution)
            : PaperSize.Guessed(toLongSide * _bag.Chips.Tray.LengthOfStrip, covered, _resolution);
    }
}
