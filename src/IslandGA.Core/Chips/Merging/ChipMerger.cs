using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Merging;

/// <summary>How one run of the merger departs from the plain costs.</summary>
/// <param name="Noise">The most that is added to, or taken from, a join's gain.</param>
/// <param name="Threshold">
/// The least that a merge must gain. Below zero, it bets that later merges will bear it out.
/// </param>
internal readonly record struct Temper(ulong Salt, int Noise, int Threshold)
{
    /// <summary>In nats: enough to swap close rivals, and too little to undo a clear join.</summary>
    private const float MostNoise = 2;

    /// <summary>In nats: about what one more edge that closes a loop would bring.</summary>
    private const float MostDaring = 4;

    public static Temper Draw(Rng random) =>
        new(
            random.NextBits(),
            (int)(Unit * random.Between(0, MostNoise)),
            (int)(Unit * random.Between(-MostDaring, 0))
        );
}

/// <summary>
/// Merges fragments of chips, the best merge first. A merge earns the evidence of all the edges that it brings
/// together, so weak joins wait until their fragments have grown and close a loop.
/// </summary>
internal sealed class ChipMerger(ChipCosts costs, Proposals proposals, ChipFragments fragments)
{
    /// <summary>Of an edge's proposals that are still open, only so many are tried.</summary>
    private const int TriedOfEdge = 8;

    private readonly PriorityQueue<Join, long> _queue = new();
    private readonly PoseSet _poses = costs.Table.Poses;
    private readonly ChipMerits _merits = new(costs, fragments);
    private readonly List<int> _moved = [];
    private Temper _temper;

    /// <param name="inherited">Joins to try besides the shortlist.</param>
    /// <param name="unsettled">The chips whose edges are worth proposing for.</param>
    public void MergeAll(Temper temper, IEnumerable<Join> inherited, IEnumerable<int> unsettled)
    {
        _temper = temper;
        _merits.Begin(temper);
        foreach (var join in inherited.Where(fragments.IsOpen))
        {
            Propose(join);
        }

        foreach (var chip in unsettled)
        {
            ProposeAround(chip);
        }

        while (_queue.TryDequeue(out var join, out var priority))
        {
            if (!fragments.IsOpen(join))
            {
                continue;
            }

            var move = fragments.MoveFor(join);
            var merit = _merits.Of(move);
            if (merit < -priority)
            {
                Enqueue(join, merit);
                continue;
            }

            Merge(move);
        }
    }

    /// <summary>Merges, and proposes anew for the chips that moved.</summary>
    private void Merge(ChipMove move)
    {
        var moved = fragments.SizeOf(move.Guest);
        fragments.Merge(move);
        _merits.NoteMerged(move);
        _moved.Clear();
        for (var chip = fragments[move.Host].Next; moved-- > 0; chip = fragments[chip].Next)
        {
            _moved.Add(chip);
        }

        foreach (var chip in _moved)
        {
            ProposeAround(chip);
        }
    }

    private void ProposeAround(int chip)
    {
        foreach (var side in Sides.All)
        {
            if (fragments.IsCovered(_poses.PoseOf(chip), side))
            {
                continue;
            }

            var left = TriedOfEdge;
            foreach (var join in proposals.At(chip, side))
            {
                if (fragments.IsOpen(join) && Propose(join) && --left == 0)
                {
                    break;
                }
            }
        }
    }

    /// <summary>False if the join is impossible.</summary>
    private bool Propose(Join join)
    {
        var merit = _merits.Of(fragments.MoveFor(join));
        Enqueue(join, merit);
        return merit != ChipMerits.Impossible;
    }

    private void Enqueue(Join join, long merit)
    {
        if (merit > _temper.Threshold)
        {
            _queue.Enqueue(join, -merit);
        }
    }
}
