using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Kernels;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Indexing;

/// <summary>
/// Finds left edges that fit a right one, without trying them all. Their windows lie in lists, each with the centre
/// that it is most like, and a window of the right edge is tried only against the lists of its nearest centres. There
/// are as many lists as the root of the windows, so the work for one edge grows as that root. Any thread may ask.
/// </summary>
internal sealed class EdgeIndex
{
    /// <summary>The lists, for the root of the number of windows.</summary>
    private const int ListsOfRoot = 4;

    /// <summary>The lists that a window is tried against.</summary>
    private const int Probes = 6;

    /// <summary>
    /// A list is thinned to this many times the mean length. Only windows that tell little are so common.
    /// </summary>
    private const int Longest = 6;

    /// <summary>The joins that are kept for a right edge.</summary>
    private const int Kept = 16;

    private readonly Sketcher _sketcher;
    private readonly KeyPanels _centres;
    private readonly (Window[] Windows, KeyPanels Keys)[] _lists;

    public EdgeIndex(Sketcher sketcher, Sketch[] lefts)
    {
        _sketcher = sketcher;
        var windows = WindowsOf(lefts);

        // Windows that are taken as they come serve as well as the means of clusters.
        var count = (int)Math.Ceiling(ListsOfRoot * Math.Sqrt(windows.Length) / KeyPanels.Places) * KeyPanels.Places;
        _centres = new KeyPanels(
            KeysOf(
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(centre => windows[(int)(Rng.Mix((ulong)centre) % (ulong)windows.Length)]),
                ],
                Side.Left
            )
        );

        const int Batch = 4096;
        var homes = windows
            .Chunk(Batch)
            .AsParallel()
            .AsOrdered()
            .SelectMany(some => _centres.Nearest(KeysOf(some, Side.Left), 1));
        var members = windows.Zip([.. homes]).ToLookup(member => member.Second, member => member.First);
        var most = 1 + (Longest * windows.Length / count);
        (Window[], KeyPanels) ListOf(int centre)
        {
            var kept = members[centre].ToArray().Evenly(most);
            return (kept, new KeyPanels(KeysOf(kept, Side.Left)));
        }

        _lists = [.. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(ListOf)];
    }

    /// <summary>
    /// The best joins of some right edges. Many at once share the lists while those are in the cache.
    /// </summary>
    public ScoredJoin[] JoinsOf(LongEdge[] rights)
    {
        var windows = WindowsOf([.. rights.SelectMany(_sketcher.AllOf)]);
        var keys = KeysOf(windows, Side.Right);
        var askers = _centres
            .Nearest(keys, Probes)
            .Index()
            .ToLookup(probe => probe.Item, probe => probe.Index / Probes);
        var found = rights.ToDictionary(right => right.Pose, _ => new List<ScoredJoin>());
        foreach (var asking in askers)
        {
            var (members, panels) = _lists[asking.Key];
            int[] queries = members.Length == 0 ? [] : [.. asking];
            foreach (var (query, nearest) in queries.Zip(panels.Nearest(keys, queries, 1)))
            {
                var (right, left) = (windows[query], members[nearest]);
                found[right.Sketch.Pose].Add(right.Sketch.Against(right.Tile, left.Sketch, left.Tile));
            }
        }

        return
        [
            .. found.Values.SelectMany(joins =>
                joins.OrderByDescending(join => join.Score).DistinctBy(join => join.Join.Other).Take(Kept)
            ),
        ];
    }

    private static Window[] WindowsOf(Sketch[] sketches) =>
        [
            .. sketches.SelectMany(sketch =>
                Enumerable.Range(0, sketch.Windows).Select(tile => new Window(sketch, tile))
            ),
        ];

    private KeyList KeysOf(Window[] windows, Side side)
    {
        var keys = new KeyList(windows.Length, Sketcher.KeyLength);
        for (var index = 0; index < windows.Length; index++)
        {
            _sketcher.SetKey(keys, index, windows[index].Sketch, windows[index].Tile, side);
        }

        return keys;
    }

    /// <param name="Tile">Its first.</param>
    private readonly record struct Window(Sketch Sketch, int Tile);
}
