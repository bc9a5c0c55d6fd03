using System.Runtime.CompilerServices;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Costs;

/// <summary>
/// How likely each join is, given that an edge has one neighbour only. A cheap join says little when a dozen rivals are
/// as cheap, and a rival does not count when it has a better partner of its own. Belief propagation weighs both.
/// </summary>
public sealed class JoinOdds
{
    private const float PosesForEvenOdds = 30;

    private const int ListLength = 32;
    private const int Sweeps = 8;

    /// <summary>In nats. Support that is so much weaker adds nothing to a sum, and is spared its logarithm.</summary>
    private const float Negligible = 10;

    private readonly CostTable _table;
    private readonly float _perUnit;
    private readonly float _prior;
    private readonly int _length;
    private readonly int[] _candidates;
    private readonly Edge[] _edges;

    public JoinOdds(CostTable table)
    {
        _table = table;
        _perUnit = 1 / table.Unit;
        // About one edge in six faces blank paper, and the rest share out the other shreds.
        _prior = -MathF.Log(1 + (table.Poses.Count / PosesForEvenOdds));
        _length = Math.Min(ListLength, table.Poses.Count - table.Poses.Turns);
        _candidates = new int[table.Poses.Count * 4 * _length];
        _edges = new Edge[table.Poses.Count * 4];
        for (var edge = 0; edge < _edges.Length; edge++)
        {
            _edges[edge].Favourite = PoseSet.Blank;
        }

        // The first lists go by cost alone. The second ones drop partners that turned out to be spoken for.
        ListCandidates(byOdds: false);
        Propagate();
        ListCandidates(byOdds: true);
        Propagate();
    }

    /// <summary>The likeliest neighbours on one side of a pose, best first.</summary>
    public ReadOnlySpan<int> Candidates(int pose, Side side) =>
        _candidates.AsSpan(EdgeOf(pose, side) * _length, _length);

    /// <summary>
    /// The natural logarithm of the odds that <paramref name="other"/> lies on that side of the pose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float LogOdds(int pose, Side side, int other) =>
        Support(pose, side, other) - _edges[EdgeOf(pose, side)].RivalsOf(other);

    private static int EdgeOf(int pose, Side side) => (pose * 4) + (int)side;

    private static float LogSum(float one, float other) =>
        MathF.Max(one, other) + MathF.Log(1 + MathF.Exp(-MathF.Abs(one - other)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Support(int pose, Side side, int other) =>
        (_table.Gain(pose, side, other) * _perUnit) + _prior - _edges[EdgeOf(other, side.Opposite)].RivalsOf(pose);

    private void ListCandidates(bool byOdds)
    {
        var poses = _table.Poses;
        var everyone = Enumerable.Range(0, 2 * poses.Count).Select(pose => pose % poses.Count).ToArray();
        Span<float> merits = stackalloc float[_length];
        for (var edge = 0; edge < _edges.Length; edge++)
        {
            var (pose, side) = (edge / 4, (Side)(edge % 4));
            var listed = (side.Axis == Axis.Across ? _table.Across : _table.Down).Candidates;
            var list = _candidates.AsSpan(edge * _length, _length);
            merits.Fill(float.NegativeInfinity);
            list.Fill(everyone[pose + poses.Turns]);

            // Each edge starts elsewhere, so that ties do not put the same few shreds on every list.
            var others = listed is null ? everyone.AsSpan(pose, poses.Count) : listed.PartnersOf(pose, side.IsForward);
            foreach (var other in others)
            {
                var merit = byOdds ? LogOdds(pose, side, other) : -_table.Join(pose, side, other);
                if (poses.ShredOf(other) != poses.ShredOf(pose) && merit > merits[^1])
                {
                    var rank = _length - 1;
                    for (; rank > 0 && merit > merits[rank - 1]; rank--)
                    {
                        (merits[rank], list[rank]) = (merits[rank - 1], list[rank - 1]);
                    }

                    (merits[rank], list[rank]) = (merit, other);
                }
            }
        }
    }

    private void Propagate()
    {
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var side in Sides.All)
            {
                for (var pose = 0; pose < _table.Poses.Count; pose++)
                {
                    _edges[EdgeOf(pose, side)] = Weigh(pose, side);
                }
            }
        }
    }

    private Edge Weigh(int pose, Side side)
    {
        var (favourite, best, rest) = (PoseSet.Blank, 0f, float.MinValue / 2);
        foreach (var other in Candidates(pose, side))
        {
            var support = Support(pose, side, other);
            var lesser = MathF.Min(support, best);
            rest = lesser < rest - Negligible ? rest : LogSum(rest, lesser);
            if (support > best)
            {
                (favourite, best) = (other, support);
            }
        }

        return new Edge
        {
            Favourite = favourite,
            All = LogSum(best, rest),
            AllButFavourite = rest,
        };
    }

    /// <summary>The log of the summed support that an edge's candidates, blank among them, have for it.</summary>
    private struct Edge
    {
        public int Favourite;
        public float All;
        public float AllButFavourite;

        public readonly float RivalsOf(int other) => other == Favourite ? AllButFavourite : All;
    }
}
