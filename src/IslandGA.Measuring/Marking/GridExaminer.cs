using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Scoring;

namespace IslandGA.Measuring.Marking;

/// <param name="Neighbours">The share of true joins between inked shreds that the layout has.</param>
/// <param name="Lines">The same for left-right joins alone.</param>
/// <param name="Gap">
/// The layout's mismatch cost over the true page's, minus one; null if the true page costs nothing.
/// </param>
internal sealed record Marks(double Neighbours, double Lines, double? Gap);

/// <summary>Measures the layouts of a grid against the truth.</summary>
internal sealed class GridExaminer
{
    /// <summary>A shred with less ink than this has no place that could be found.</summary>
    private const double LeastInk = 0.002;

    private readonly Dictionary<string, GreyImage> _greys;
    private readonly Dictionary<string, string> _looks;
    private readonly HashSet<string> _inked;
    private readonly IReadOnlyDictionary<string, Place> _truth;

    public GridExaminer(IReadOnlyList<Scan> scans, IReadOnlyDictionary<string, Place> truth)
    {
        _greys = Grounds.GreysOf(scans, new Survey(log: null));
        var tone = new PaperTone([.. _greys.Values]);
        // Shreds with the same pixels cannot be told apart, so either may take the other's place.
        _looks = scans.ToDictionary(scan => scan.Name, scan => scan.Look);
        _inked = [.. _greys.Keys.Where(name => tone.InkShareOf(_greys[name]) >= LeastInk)];
        _truth = truth;
    }

    public Marks Mark(IReadOnlyDictionary<string, Place> layout)
    {
        var found = InkedJoinsOf(layout).CountBy(join => join).ToDictionary();
        var wanted = InkedJoinsOf(_truth).CountBy(join => join).ToArray();
        double ShareFound(KeyValuePair<Join, int>[] joins) =>
            joins.Length == 0
                ? 1
                : (double)joins.Sum(join => Math.Min(join.Value, found.GetValueOrDefault(join.Key)))
                    / joins.Sum(join => join.Value);
        var trueCost = Mismatches(_truth);
        return new Marks(
            ShareFound(wanted),
            ShareFound([.. wanted.Where(join => join.Key.Axis == Axis.Across)]),
            trueCost == 0 ? null : ((double)Mismatches(layout) / trueCost) - 1
        );
    }

    /// <summary>For each of the joins, whether the true layout has it.</summary>
    public bool[] Check(IEnumerable<NamedJoin> joins)
    {
        var trueJoins = JoinsOf(_truth).Select(Anonymous).ToHashSet();
        return [.. joins.Select(join => trueJoins.Contains(Anonymous(join)))];
    }

    private static Place Beside(Place place, Side side) =>
        new(place.Page, place.Row + side.StepY, place.Column + side.StepX);

    private static IEnumerable<NamedJoin> JoinsOf(IReadOnlyDictionary<string, Place> layout)
    {
        var cells = layout.ToDictionary(shred => shred.Value with { Rotation = 0 }, shred => shred.Key);
        var joins =
            from shred in layout
            from side in Sides.Forward.ToArray()
            let other = cells.GetValueOrDefault(Beside(shred.Value, side))
            where other is not null
            select new NamedJoin(shred.Key, side, other)
            {
                Rotation = shred.Value.Rotation,
                NeighbourRotation = layout[other].Rotation,
            };
        return joins;
    }

    private IEnumerable<Join> InkedJoinsOf(IReadOnlyDictionary<string, Place> layout) =>
        JoinsOf(layout).Where(join => _inked.Contains(join.Shred) && _inked.Contains(join.Neighbour)).Select(Anonymous);

    /// <summary>
    /// Edges are named as they lie in the file, so a page that is turned as a whole has the same joins.
    /// </summary>
    private Join Anonymous(NamedJoin join)
    {
        string Edge(string shred, int rotation, Side side) =>
            $"{_looks[shred]} {(rotation == 0 ? side : side.Opposite)}";
        string[] edges =
        [
            Edge(join.Shred, join.Rotation, join.Side),
            Edge(join.Neighbour, join.NeighbourRotation, join.Side.Opposite),
        ];
        return new Join(join.Side.Axis, string.Join(' ', edges.Order(StringComparer.Ordinal)));
    }

    private long Mismatches(IReadOnlyDictionary<string, Place> layout)
    {
        var cells = layout.ToDictionary(
            shred => shred.Value with { Rotation = 0 },
            shred => shred.Value.Rotation == 0 ? _greys[shred.Key] : _greys[shred.Key].UpsideDown()
        );
        return (
            from cell in cells
            from side in Sides.All.ToArray()
            let other = cells.GetValueOrDefault(Beside(cell.Key, side))
            where side.IsForward || other is null
            select (long)MismatchCost.Between(cell.Value, side, other)
        ).Sum();
    }

    private readonly record struct Join(Axis Axis, string Edges);
}
