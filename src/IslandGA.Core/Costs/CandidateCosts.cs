using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Costs;

/// <summary>
/// The costs of the listed joins, and of every join with blank. Any other join costs the greater of its two edges' defaults.
/// </summary>
/// <param name="edges">Four numbers for blank and for each pose: its cost before blank, after blank, and its defaults as first and as second.</param>
/// <param name="starts">Where each first pose's joins start in the two lists, and where the last one's end.</param>
/// <param name="seconds">Ascending for each first pose.</param>
internal sealed class CandidateCosts(int[] edges, int[] starts, int[] seconds, int[] costs)
{
    public const int BeforeBlank = 0,
        AfterBlank = 1,
        DefaultAsFirst = 2,
        DefaultAsSecond = 3;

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
        var (edges, starts) = (
            JoinCosts.ReadNumbers(reader, (poses + 1L) * 4),
            JoinCosts.ReadNumbers(reader, poses + 1)
        );
        var (seconds, costs) = (JoinCosts.ReadNumbers(reader, starts[^1]), JoinCosts.ReadNumbers(reader, starts[^1]));
        return
            starts[0] == 0
            && starts.Zip(starts[1..]).All(range => range.First <= range.Second)
            && !seconds.AsSpan().ContainsAnyExceptInRange(0, poses - 1)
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
        (int, int)[] RowOf(int first) =>
            [
                .. seconds[starts[first]..starts[first + 1]]
                    .Union(singled[first])
                    .Order()
                    .Select(second =>
                        (
                            second,
                            CostOf(first, second)
                                + extra.OfEdges(first, second)
                                + extra.OfJoins.GetValueOrDefault((first, second))
                        )
                    ),
            ];
        return Of(
            [
                .. edges.Select(
                    (cost, index) =>
                        cost + (index % 4 is BeforeBlank or DefaultAsFirst ? extra.AsFirst : extra.AsSecond)[index / 4]
                ),
            ],
            [.. Enumerable.Range(0, starts.Length - 1).Select(RowOf)]
        );
    }

    public ReadOnlySpan<int> PartnersOf(int pose, bool isFirst) =>
        isFirst ? seconds.AsSpan(starts[pose], starts[pose + 1] - starts[pose]) : _firstsOf.Value[pose];
}
