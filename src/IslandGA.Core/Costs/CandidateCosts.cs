using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Costs;

/// <summary>
/// The costs of the listed joins, and of every join with blank. Any other join costs the greater of its two edges'
/// defaults.
/// </summary>
/// <param name="edges">
/// Four numbers for blank and for each pose: its cost before blank, after blank, and its defaults as first and as
/// second.
/// </param>
/// <param name="starts">Where each first pose's joins start in the two lists, and where the last one's end.</param>
/// <param name="seconds">Ascending for each first pose.</param>
internal sealed class CandidateCosts(int[] edges, int[] starts, int[] seconds, int[] costs)
{
    public const int BeforeBlank = 0;
    public const int AfterBlank = 1;
    public const int DefaultAsFirst = 2;
    public const int DefaultAsSecond = 3;

    private readonly Lazy<int[][]> _firstsOf = new(() =>
    {
        var firsts = Array.ConvertAll(starts, _ => new List<int>());
        for (var first = 0; first < starts.Length - 1; first++)
        {
            Array.ForEach(seconds[starts[first]..starts[first + 1]], second => firsts[second].Add(first));
        }

        return Array.ConvertAll(firsts, list => list.ToArray());
    });

    public int[][] Arrays => [edges, starts, seconds, costs];

    public static int EdgeIndex(int pose, int field) => ((pose + 1) * 4) + field;

    /// <param name="rows">Each first pose's joins, by ascending second pose.</param>
    public static CandidateCosts Of(int[] edges, (int Second, int Cost)[][] rows)
    {
        var end = 0;
        return new CandidateCosts(
            edges,
            [0, .. rows.Select(row => end += row.Length)],
            [.. rows.SelectMany(row => row.Select(join => join.Second))],
            [.. rows.SelectMany(row => row.Select(join => join.Cost))]
        );
    }

    public static CandidateCosts Read(BinaryReader reader, int poses)
    {
        var edges = JoinCosts.ReadNumbers(reader, (poses + 1L) * 4);
        var starts = JoinCosts.ReadNumbers(reader, poses + 1);
        var (seconds, costs) = (JoinCosts.ReadNumbers(reader, starts[^1]), JoinCosts.ReadNumbers(reader, starts[^1]));
        var areRanges = starts[0] == 0 && starts.Zip(starts[1..]).All(range => range.First <= range.Second);
        return areRanges && !seconds.AsSpan().ContainsAnyExceptInRange(0, poses - 1)
            ? new CandidateCosts(edges, starts, seconds, costs)
            : throw new InvalidDataException("The cost table's lists are out of range.");
    }

    public int CostOf(int first, int second)
    {
        if (first == Blank || second == Blank)
        {
            return edges[second == Blank ? EdgeIndex(first, BeforeBlank) : EdgeIndex(second, AfterBlank)];
        }

        return PartnersOf(first, isFirst: true).BinarySearch(second) is >= 0 and var index
            ? costs[starts[first] + index]
            : Math.Max(edges[EdgeIndex(first, DefaultAsFirst)], edges[EdgeIndex(second, DefaultAsSecond)]);
    }

    public CandidateCosts Plus(Surcharges extra)
    {
        var singled = extra.OfJoins.Keys.ToLookup(join => join.First, join => join.Second);
        int CostPlus(int first, int second) =>
            CostOf(first, second) + extra.OfEdges(first, second) + extra.OfJoins.GetValueOrDefault((first, second));
        (int, int)[] RowOf(int first)
        {
            var partners = seconds[starts[first]..starts[first + 1]].Union(singled[first]);
            return [.. partners.Order().Select(second => (second, CostPlus(first, second)))];
        }

        int EdgePlus(int cost, int index)
        {
            var (edge, field) = Math.DivRem(index, 4);
            return cost + (field is BeforeBlank or DefaultAsFirst ? extra.AsFirst[edge] : extra.AsSecond[edge]);
        }

        return Of([.. edges.Select(EdgePlus)], [.. Enumerable.Range(0, starts.Length - 1).Select(RowOf)]);
    }

    public ReadOnlySpan<int> PartnersOf(int pose, bool isFirst) =>
        isFirst ? seconds.AsSpan(starts[pose], starts[pose + 1] - starts[pose]) : _firstsOf.Value[pose];
}
