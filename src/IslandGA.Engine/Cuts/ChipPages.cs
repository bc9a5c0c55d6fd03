using IslandGA.Core.Chips;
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

    /// <summary>Those of single chips come last.</summary>
    private readonly Leaf[] _leaves;

    private ChipPages(ChipBag bag, IEnumerable<Leaf> leaves, Resolution? resolution, Bearings bearings)
    {
        (_bag, _resolution) = (bag, resolution);
        _leaves = [.. leaves.Select(leaf => leaf.Under(bearings))];
        var paper = PaperOf(Largest.Front);
        var leastPage = Math.Min(LeastPage * paper.Area, _leaves.Sum(leaf => leaf.Area) / 2);
        ChipSheet SheetOf(Leaf leaf) => new(bag, leaf.Faces, leaf.Area < leastPage ? null : paper);

        // There is always a page, if only of one chip.
        var sheets = Math.Max(1, _leaves.Count(leaf => leaf.Size > 1));
        Sheets = Array.ConvertAll(_leaves[..sheets], SheetOf);
        var singles = _leaves[sheets..].SelectMany(leaf => leaf.Faces).Select(face => bag.ScanOf(face.Stood[0].Pose));
        Loose = [.. singles.Union(bag.Chips.Misfits.Except(bag.Placed))];
    }

    public IReadOnlyList<ISheet> Sheets { get; }

    public Scan[] Loose { get; }

    private Leaf Largest => _leaves.MaxBy(leaf => leaf.Size)!;

    /// <summary>The largest first.</summary>
    public static ChipPages Of(ChipBag bag, Draft draft, Resolution? resolution, Bearings bearings) =>
        new(bag, Leaf.AllOf(bag, bag.PatchesOf(draft), usual: null), resolution, bearings);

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
        foreach (var fragment in _leaves.SelectMany(leaf => leaf.Chips.GroupBy(chip => chip.Site.Fragment)))
        {
            var name = _bag.Poses.ShredOf(fragment.First().Pose);
            foreach (var (pose, site) in fragment)
            {
                placed[_bag.Poses.ShredOf(pose)] = (pose, site with { Fragment = name });
            }
        }

        return ChipArrangement.Of(placed, ((ChipPuzzle)draft.Puzzle).Table);
    }

    /// <summary>Only the leaves with a chip that has moved are composed again.</summary>
    public IPages Revised(Draft draft, IReadOnlySet<int> moved, Bearings bearings)
    {
        var areStale = _leaves.ToLookup(leaf => leaf.Shreds.Any(moved.Contains));
        var stale = areStale[true].SelectMany(leaf => leaf.Shreds).ToHashSet();
        var part = ChipArrangement.PartOf(draft.Layout, pose => stale.Contains(_bag.Poses.ShredOf(pose)));
        var usual = Largest.Shreds.Any(stale.Contains) ? (int?)null : Largest.Front.Stance;
        var fresh = stale.Count == 0 ? [] : Leaf.AllOf(_bag, _bag.PatchesOf(draft with { Layout = part }), usual);
        return new ChipPages(_bag, InEarlierOrder(areStale[false], fresh), _resolution, bearings);
    }

    /// <summary>
    /// Or an examiner who goes through the pages would lose the place. The largest fresh leaf that is mostly of an
    /// earlier one inherits its rank, and the others go to the end.
    /// </summary>
    private IEnumerable<Leaf> InEarlierOrder(IEnumerable<Leaf> kept, Leaf[] fresh)
    {
        var ranks = new int[_bag.Poses.Shreds];
        foreach (var (rank, leaf) in _leaves.Index())
        {
            foreach (var shred in leaf.Shreds)
            {
                ranks[shred] = rank;
            }
        }

        int RankOf(Leaf leaf) => leaf.Shreds.CountBy(shred => ranks[shred]).MaxBy(rank => rank.Value).Key;
        var heirs = fresh.DistinctBy(RankOf).ToArray();
        return kept.Concat(heirs).OrderBy(RankOf).Concat(fresh.Except(heirs)).OrderBy(leaf => leaf.Size == 1);
    }

    private PaperSize PaperOf(ChipFace largest)
    {
        var toLongSide = largest.IsSideways ? Math.Sqrt(2) : 1;
        var covered = toLongSide * (largest.Found.Bottom - largest.Found.Top) * _bag.Sizes.Step;
        return largest.Found is { Heads: > 1, Feet: > 1 }
            ? PaperSize.Measured(covered, _resolution)
            : PaperSize.Guessed(toLongSide * _bag.Chips.Tray.LengthOfStrip, covered, _resolution);
    }
}
