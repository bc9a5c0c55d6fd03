using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Review;

namespace IslandGA.Core.Grids;

/// <summary>Merges of a grid's fragments, each as likely as its seam.</summary>
internal sealed class GridMergeFinder : IMergeFinder
{
    /// <summary>Of an edge's candidates that are still open, so many are weighed.</summary>
    private const int WeighedOfEdge = 8;

    private readonly Puzzle _puzzle;
    private readonly PoseSet _poses;
    private readonly FragmentSet _fragments;

    public GridMergeFinder(Puzzle puzzle)
    {
        (_puzzle, _poses, _fragments) = (puzzle, puzzle.Poses, new FragmentSet(puzzle.Poses));
        _fragments.Scatter();
    }

    public bool Settle(Join join)
    {
        var placement = PlacementFor(join);
        if (placement.Host == placement.Guest)
        {
            return placement is { Turn: 0, X: 0, Y: 0 };
        }

        if (SeamOf(placement) is null)
        {
            return false;
        }

        _fragments.Merge(placement);
        return true;
    }

    public int SizeWith(int pose) => _fragments.SizeOf(FragmentOf(pose));

    public IEnumerable<Merge> OpenMerges(IReadOnlySet<int> shreds, IEnumerable<Join> hints)
    {
        var proposals = shreds.SelectMany(ProposalsAround).Concat(hints.Where(IsOpen));
        foreach (var placement in proposals.Select(LowerFragmentFirst).Select(PlacementFor).Distinct())
        {
            if (SeamOf(placement) is { } seam && seam.TrueForAll(join => LogOddsOf(join) > PinnedCosts.RuledOut))
            {
                var chance = Confidence.OfSeam(seam.Select(LogOddsOf), _poses);
                yield return new Merge([.. seam.OrderByDescending(LogOddsOf)], chance);
            }
        }
    }

    private int FragmentOf(int pose) => _fragments[_poses.ShredOf(pose)].Fragment;

    private Placement PlacementFor(Join join) => _fragments.PlacementFor(join.Pose, join.Side, join.Other);

    private float LogOddsOf(Join join) => _puzzle.Odds.LogOdds(join.Pose, join.Side, join.Other);

    /// <summary>Of two fragments of one size, the same one then moves for all joins between them.</summary>
    private Join LowerFragmentFirst(Join join) => FragmentOf(join.Pose) < FragmentOf(join.Other) ? join : join.Reversed;

    private bool IsOpen(Join join) =>
        FragmentOf(join.Pose) != FragmentOf(join.Other)
        && _fragments.IsOpen(join.Pose, join.Side)
        && _fragments.IsOpen(join.Other, join.Side.Opposite);

    private IEnumerable<Join> ProposalsAround(int shred)
    {
        var pose = _poses.PoseOf(shred);
        IEnumerable<Join> At(Side side) =>
            _puzzle.Odds.Candidates(pose, side).ToArray().Select(other => new Join(pose, side, other));
        var openSides = Sides.All.ToArray().Where(side => _fragments.IsOpen(pose, side));
        return openSides.SelectMany(side => At(side).Where(IsOpen).Take(WeighedOfEdge));
    }

    /// <summary>
    /// The joins that a merge would make. Null if two shreds would share a cell, or the result fit no page.
    /// </summary>
    private List<Join>? SeamOf(Placement placement)
    {
        var (seam, box) = (new List<Join>(), _fragments.BoxOf(placement.Host));
        for (var shred = placement.Guest; shred != FragmentSet.None; shred = _fragments[shred].Next)
        {
            var member = _fragments[shred];
            var x = placement.X + (_poses.SignX(placement.Turn) * member.X);
            var y = placement.Y + (_poses.SignY(placement.Turn) * member.Y);
            box = box.With(Box.At(x, y));
            if (_fragments.PoseAt(placement.Host, x, y) != PoseSet.Blank || !box.Fits(_puzzle.Format))
            {
                return null;
            }

            foreach (var side in Sides.All)
            {
                var other = _fragments.PoseAt(placement.Host, x + side.StepX, y + side.StepY);
                if (other != PoseSet.Blank)
                {
                    seam.Add(new Join(member.Pose ^ placement.Turn, side, other).Forward);
                }
            }
        }

        return seam;
    }
}
