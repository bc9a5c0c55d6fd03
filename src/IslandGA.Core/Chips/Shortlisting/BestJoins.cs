using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Shortlisting;

internal readonly record struct ScoredJoin(Join Join, float Score)
{
    private const int BitsOfPose = 20;

    /// <summary>Ties go by a hash, so that neither the order of the blocks nor low numbers are favoured.</summary>
    public long Rank
    {
        get
        {
            // As whole numbers, the bits of negative scores run the wrong way.
            var bits = BitConverter.SingleToInt32Bits(Score);
            var ordered = bits < 0 ? bits ^ int.MaxValue : bits;
            var poses = ((ulong)Join.Pose << (2 * BitsOfPose)) + ((ulong)Join.Other << BitsOfPose);
            var tieBreak = (uint)Rng.Mix(poses + (ulong)((Join.Offset * 4) + (int)Join.Side));
            return ((long)ordered << 32) + tieBreak;
        }
    }
}

/// <summary>For each of some edges, the best joins that have been offered.</summary>
/// <param name="bars">For each edge, the score that a join must reach. It rises once the edge's list is full.</param>
/// <param name="depth">So many times the usual number are kept.</param>
internal sealed class BestJoins(float[] bars, int depth)
{
    /// <summary>
    /// The joins kept for a long edge, which has two or three neighbours, and for an end, which has one.
    /// </summary>
    private const int KeptOfSide = 48;
    private const int KeptOfEnd = 24;

    private readonly PriorityQueue<ScoredJoin, long>?[] _worstFirst = new PriorityQueue<ScoredJoin, long>?[bars.Length];

    public float[] Bars => bars;

    public void Offer(int edge, ScoredJoin offered)
    {
        if (offered.Score < bars[edge])
        {
            return;
        }

        var kept = (offered.Join.Side == Side.Right ? KeptOfSide : KeptOfEnd) * depth;
        var list = _worstFirst[edge] ??= new();
        if (list.Count < kept)
        {
            list.Enqueue(offered, offered.Rank);
        }
        else
        {
            list.EnqueueDequeue(offered, offered.Rank);
        }

        if (list.Count == kept)
        {
            bars[edge] = list.Peek().Score;
        }
    }

    /// <summary>The best first. A join that both of its edges have kept is there once.</summary>
    public ScoredJoin[] All()
    {
        var count = _worstFirst.Sum(list => list?.Count ?? 0);
        var joins = new ScoredJoin[count];
        var bestFirst = new long[count];
        var offered = _worstFirst.SelectMany(list => list?.UnorderedItems.AsEnumerable() ?? []);
        foreach (var (index, (join, rank)) in offered.Index())
        {
            joins[index] = join;
            bestFirst[index] = ~rank;
        }

        Array.Sort(bestFirst, joins);
        return [.. joins.Where((join, index) => index == 0 || join != joins[index - 1])];
    }
}
