using System.Runtime.InteropServices;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Costs.CandidateCosts;

namespace IslandGA.Core.Costs;

/// <param name="Second">A pose, or blank.</param>
internal readonly record struct CostedJoin(int Second, int Cost);

/// <summary>
/// Takes the costs of all pairs, a row at a time and from any thread, and keeps as many as there is room for.
/// </summary>
public sealed class JoinCostsBuilder
{
    /// <summary>Of a table that is too large, each edge keeps this many.</summary>
    private const int Kept = 48;

    /// <summary>In nats: how much worse than an edge's last candidate the others are taken to be.</summary>
    private const int Falloff = 4;

    private readonly JoinCosts? _full;
    private readonly Shortlist[] _asFirst = [];
    private readonly Shortlist[] _asSecond = [];
    private readonly int[] _barsAsSecond = [];
    private readonly int[] _edges = [];
    private readonly int _falloff;

    public JoinCostsBuilder(int poses, float unit, int mostPosesInFull = JoinCosts.MostPosesInFull)
    {
        if (poses <= mostPosesInFull)
        {
            _full = new JoinCosts(poses);
            return;
        }

        _asFirst = [.. Enumerable.Range(0, poses).Select(_ => new Shortlist())];
        _asSecond = [.. Enumerable.Range(0, poses).Select(_ => new Shortlist())];
        _barsAsSecond = [.. Enumerable.Repeat(int.MaxValue, poses)];
        _edges = new int[(poses + 1) * 4];
        _falloff = (int)(Falloff * unit);
    }

    /// <summary>
    /// For each second pose, the highest cost that can still get onto its list. None for a full table.
    /// </summary>
    internal int[] Bars => _barsAsSecond;

    /// <param name="costs">Of <paramref name="first"/> coming before blank, and then before each pose.</param>
    public void AddRow(int first, ReadOnlySpan<int> costs) => AddJoins(first, Worthwhile(first, costs, Bars));

    public JoinCosts Build()
    {
        if (_full is not null)
        {
            return _full;
        }

        var rows = Array.ConvertAll(_asFirst, list => list.Entries.ToList());
        for (var pose = 0; pose < rows.Length; pose++)
        {
            _edges[EdgeIndex(pose, DefaultAsFirst)] = _asFirst[pose].Worst + _falloff;
            _edges[EdgeIndex(pose, DefaultAsSecond)] = _asSecond[pose].Worst + _falloff;
            foreach (var (first, cost) in _asSecond[pose].Entries)
            {
                rows[first].Add((pose, cost));
            }
        }

        return new JoinCosts(
            CandidateCosts.Of(_edges, Array.ConvertAll(rows, row => row.Distinct().Order().ToArray()))
        );
    }

    /// <summary>The joins of a row that either of their edges might keep.</summary>
    /// <param name="bars">As <see cref="Bars"/> was at any time.</param>
    internal static ReadOnlySpan<CostedJoin> Worthwhile(int first, ReadOnlySpan<int> costs, int[] bars)
    {
        var ownBar = bars.Length == 0 || first == PoseSet.Blank ? int.MaxValue : BarOf(costs[1..]);
        var joins = new List<CostedJoin>(ownBar == int.MaxValue ? costs.Length : 4 * Kept)
        {
            new(PoseSet.Blank, costs[0]),
        };
        for (var second = 0; second < costs.Length - 1; second++)
        {
            if (costs[second + 1] is var cost && (cost <= ownBar || cost <= bars[second]))
            {
                joins.Add(new CostedJoin(second, cost));
            }
        }

        return CollectionsMarshal.AsSpan(joins);
    }

    internal void AddJoins(int first, ReadOnlySpan<CostedJoin> joins)
    {
        var bar = int.MaxValue;
        foreach (var (second, cost) in joins)
        {
            if (_full is not null)
            {
                _full[first, second] = cost;
            }
            else if (first == PoseSet.Blank || second == PoseSet.Blank)
            {
                _edges[second == PoseSet.Blank ? EdgeIndex(first, BeforeBlank) : EdgeIndex(second, AfterBlank)] = cost;
            }
            else if (second != first)
            {
                bar = cost <= bar ? _asFirst[first].Offer(first, second, cost) : bar;
                OfferAsSecond(first, second, cost);
            }
        }
    }

    /// <summary>
    /// The cost of the last partner that a row keeps. One place more is allowed, as a pose may fit itself.
    /// </summary>
    private static int BarOf(ReadOnlySpan<int> costs)
    {
        Span<int> lowest = stackalloc int[Kept + 1];
        lowest.Fill(int.MaxValue);
        foreach (var cost in costs)
        {
            if (cost < lowest[^1])
            {
                var place = lowest.IndexOfAnyInRange(cost, int.MaxValue);
                lowest[place..^1].CopyTo(lowest[(place + 1)..]);
                lowest[place] = cost;
            }
        }

        return lowest[^1];
    }

    private void OfferAsSecond(int first, int second, int cost)
    {
        if (cost <= _barsAsSecond[second])
        {
            lock (_asSecond[second])
            {
                _barsAsSecond[second] = _asSecond[second].Offer(second, first, cost);
            }
        }
    }

    /// <summary>
    /// An edge's cheapest partners. Ties go by a hash, so neither the threads' order nor low numbers are favoured.
    /// </summary>
    private sealed class Shortlist
    {
        private readonly PriorityQueue<(int Other, int Cost), long> _worstFirst = new(Kept + 1);

        public int Worst => _worstFirst.Count == 0 ? 0 : _worstFirst.Peek().Cost;

        public IEnumerable<(int Other, int Cost)> Entries => _worstFirst.UnorderedItems.Select(entry => entry.Element);

        /// <summary>Returns the highest cost that can still get onto the list.</summary>
        public int Offer(int own, int other, int cost)
        {
            _worstFirst.Enqueue(
                (other, cost),
                -(((long)cost << 32) + (uint)Rng.Mix(((ulong)own << 32) + (ulong)other))
            );
            if (_worstFirst.Count > Kept)
            {
                _worstFirst.Dequeue();
            }

            return _worstFirst.Count < Kept ? int.MaxValue : Worst;
        }
    }
}
