using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>
/// Finds joins that are too weak to be found one by one, as those of small chips are. Each round lets the triangles
/// vote, forgets the joins that have no chance, and takes in those that the likely ones imply.
/// </summary>
internal sealed class Mesh
{
    private const int PropagationsOfRound = 5;

    /// <summary>In nats: what a join of the shortlist must gain to be taken in at first.</summary>
    private const float LeastNats = 0;

    private const float LeastChance = 1e-4f;

    /// <summary>In steps. Two joins of the same chips that lie nearer than this would only share one chance.</summary>
    private const int Alike = 6;

    private readonly ChipEvidence _evidence;
    private readonly int _rivals;

    /// <summary>The likeliest first, like all that is known of them.</summary>
    private readonly ScoredJoin[] _joins;
    private readonly Support[] _supports;
    private readonly float[] _chances;

    private Mesh(ChipEvidence evidence, int rivals, ScoredJoin[] joins, Support[] supports)
    {
        (_evidence, _rivals) = (evidence, rivals);
        var beliefs = new Beliefs(joins, supports, evidence.Table.Sizes, rivals);
        for (var count = 0; count < PropagationsOfRound; count++)
        {
            beliefs.Propagate();
        }

        int[] kept = [.. Enumerable.Range(0, joins.Length).Where(join => beliefs.ChanceOf(join) >= LeastChance)];
        Array.Sort(Array.ConvertAll(kept, join => -beliefs.ChanceOf(join)), kept);
        _joins = Array.ConvertAll(kept, join => joins[join]);
        (_supports, _chances) = (Array.ConvertAll(kept, beliefs.SupportOf), Array.ConvertAll(kept, beliefs.ChanceOf));
    }

    /// <summary>The first round.</summary>
    /// <param name="shortlist">The longer the better, since most weak joins are far down it.</param>
    /// <param name="sure">Joins that are taken as true.</param>
    /// <param name="rivals">The poses that an open edge's neighbour is one of.</param>
    public static Mesh Of(Join[] shortlist, IEnumerable<Join> sure, ChipEvidence evidence, int rivals)
    {
        var (poses, described) = (evidence.Table.Poses, evidence.Table.DescribedPoses().ToHashSet());
        ScoredJoin[] listed =
        [
            .. evidence.Scored(shortlist).Where(scored => scored.Score > LeastNats),
            .. sure.Select(join => new ScoredJoin(join, Beliefs.MostNats)),
        ];
        var spellings =
            from turn in Enumerable.Range(0, poses.Turns)
            from scored in listed
            select new ScoredJoin(scored.Join.Turned(turn, poses).Forward, scored.Score);
        var joins = spellings
            .Where(scored => described.Contains(scored.Join.Pose) && described.Contains(scored.Join.Other))
            .ToArray();
        return new Mesh(evidence, Math.Max(rivals, 1), joins, Array.ConvertAll(joins, _ => Support.Neutral));
    }

    /// <summary>The likeliest first. Where chips may lie either way, a join is there once for each.</summary>
    public Join[] LikelierThan(float chance) =>
        [.. _joins.Take(_chances.Count(own => own > chance)).Select(scored => scored.Join)];

    public Mesh NextRound()
    {
        var known = Array.ConvertAll(_joins, scored => scored.Join);
        var implied = new ImpliedJoins(known, _chances, _evidence.Table.Sizes);
        var poses = Enumerable.Range(0, _evidence.Table.Poses.Count);
        var rough = NewAmong([.. poses.AsParallel().AsOrdered().SelectMany(implied.Around)], known);
        var added = rough.AsParallel().AsOrdered().Select(AtItsBest).ToArray();
        return new Mesh(
            _evidence,
            _rivals,
            [.. _joins, .. added],
            [.. _supports, .. added.Select(_ => Support.Neutral)]
        );
    }

    /// <summary>An implied offset closes its triangle whatever the ink says, and so would prove nothing.</summary>
    private ScoredJoin AtItsBest(Join join)
    {
        var (gain, slip) = _evidence.Of(join);
        var offset = join.Side == Side.Right ? join.Offset + slip : 0;
        return new ScoredJoin(join with { Offset = offset }, (float)gain / ChipTable.Unit);
    }

    /// <summary>Without those that are like a known one or an earlier one.</summary>
    private static Join[] NewAmong(Join[] joins, Join[] known)
    {
        var (knownOf, joinsOf) = (known.ToLookup(join => join.Pose), joins.ToLookup(join => join.Pose));
        IEnumerable<Join> NewOf(IGrouping<int, Join> ofPose)
        {
            var seen = knownOf[ofPose.Key]
                .GroupBy(join => join.Other)
                .ToDictionary(own => own.Key, own => own.ToList());
            foreach (var join in ofPose)
            {
                var others = seen.TryGetValue(join.Other, out var some) ? some : seen[join.Other] = [];
                if (!others.Exists(other => other.Side == join.Side && Math.Abs(other.Offset - join.Offset) <= Alike))
                {
                    others.Add(join);
                    yield return join;
                }
            }
        }
        return [.. joinsOf.AsParallel().AsOrdered().SelectMany(NewOf)];
    }
}
