using System.Numerics;
using IslandGA.Core;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;

namespace IslandGA.Measuring.Marking;

/// <param name="Neighbours">The share of true joins along the edges of inked chips that the layout has.</param>
/// <param name="Whole">The share of inked chips that lie in the largest true piece of their page.</param>
internal sealed record ChipMarks(double Neighbours, double Whole);

/// <summary>Measures the places of chips against the true ones.</summary>
internal sealed class ChipExaminer
{
    /// <summary>In widths: how far two chips may be out of place against each other.</summary>
    private const double Tolerance = 1.0 / 3;

    /// <summary>
    /// A join counts if it is this share of a whole chip long, and both chips have so many rows of ink along it.
    /// </summary>
    private const double ShortestJoin = 1.0 / 8;
    private const double LeastInkedRows = 4;

    private readonly IReadOnlyDictionary<string, PagePosition> _truth;
    private readonly double _width;
    private readonly TrueChip[] _chips;
    private readonly List<(int Left, int Right, bool Counts)> _pairs = [];

    public ChipExaminer(IReadOnlyList<Scan> scans, StraightChips chips, IReadOnlyDictionary<string, PagePosition> truth)
    {
        (_truth, _width) = (truth, chips.Tray.Width);
        _chips =
        [
            .. scans
                .Where(scan => truth.ContainsKey(scan.Name))
                .Select(scan => new TrueChip(scan, chips, truth[scan.Name])),
        ];
        foreach (var page in _chips.Index().GroupBy(chip => chip.Item.Page))
        {
            foreach (var ((one, left), (other, right)) in page.SelectMany(left => page.Select(right => (left, right))))
            {
                var (top, bottom) = (Math.Max(left.Top, right.Top), Math.Min(left.Bottom, right.Bottom));
                if ((right.X - left.X) / _width is > 0.5 and < 1.5 && top < bottom + _width)
                {
                    var inkedRows = Math.Min(left.InkedRowsBetween(top, bottom), right.InkedRowsBetween(top, bottom));
                    _pairs.Add(
                        (one, other, bottom - top >= ShortestJoin * chips.Tray.Length && inkedRows >= LeastInkedRows)
                    );
                }
            }
        }
    }

    public bool HasBothWaysUp => _chips.DistinctBy(chip => chip.IsUpsideDown).Count() > 1;

    public ChipMarks Mark(IReadOnlyDictionary<string, PagePosition> places)
    {
        var found = _pairs.FindAll(pair => AreInPlace(_chips[pair.Left].Name, _chips[pair.Right].Name, places));
        var pieces = new DisjointSets(_chips.Length);
        found.ForEach(pair => pieces.Unite(pair.Left, pair.Right));
        var wanted = _pairs.FindAll(pair => pair.Counts);
        var inked = wanted.SelectMany(pair => new[] { pair.Left, pair.Right }).Distinct().ToArray();
        var inLargest = inked
            .GroupBy(chip => _chips[chip].Page)
            .Sum(page => page.CountBy(pieces.LowestWith).Max(piece => piece.Value));
        return wanted.Count == 0
            ? new ChipMarks(1, 1)
            : new ChipMarks((double)found.Count(pair => pair.Counts) / wanted.Count, (double)inLargest / inked.Length);
    }

    /// <summary>Whether the true page has the join.</summary>
    public bool Has(NamedJoin join)
    {
        if (!_truth.TryGetValue(join.Shred, out var one) || !_truth.TryGetValue(join.Neighbour, out var other))
        {
            return false;
        }

        // A join does not say how far apart its chips are, so any distance near one width is taken as meant.
        var turn = QuartersBetween(one.Position.Degrees, join.Rotation);
        var miss = (Between(one, other) * Rotation(turn)) - new Complex(join.Side.StepX * _width, join.Offset ?? 0);
        var isTurnedAlike = turn == QuartersBetween(other.Position.Degrees, join.NeighbourRotation);
        return one.Page == other.Page
            && isTurnedAlike
            && Math.Abs(miss.Real) < _width / 2
            && Math.Abs(miss.Imaginary) <= Tolerance * _width;
    }

    /// <summary>Each true page as one fragment. A chip without a true place stays by itself.</summary>
    public Layout TrueLayout(ChipBag bag, ChipTable table)
    {
        var byName = _chips.ToDictionary(chip => chip.Name);
        var spacing = _pairs
            .Select(pair => _chips[pair.Right].X - _chips[pair.Left].X)
            .DefaultIfEmpty(_width)
            .Average();
        var firstOfPages = new Dictionary<int, int>();
        (int Pose, Site Site) Placed(Scan scan, int number)
        {
            if (!byName.TryGetValue(scan.Name, out var chip))
            {
                return (bag.Poses.PoseOf(number), new Site(number, 0, 0));
            }

            firstOfPages.TryAdd(chip.Page, number);
            var first = firstOfPages[chip.Page];
            var column = (int)Math.Round((chip.X - byName[bag.Placed[first].Name].X) / spacing);
            var y = (int)Math.Round((chip.Top + chip.Bottom) / 2 / table.Sizes.Step);
            return (
                bag.Poses.PoseShowing(number, chip.IsUpsideDown && bag.Poses.AnyOrientation),
                new Site(first, column, y)
            );
        }

        return ChipArrangement.Of([.. bag.Placed.Select(Placed)], table);
    }

    private static int QuartersBetween(double from, double to) => new Position(0, 0, to - from).Rotation / 90;

    /// <summary>With y downwards, multiplying by this turns clockwise.</summary>
    private static Complex Rotation(int quarters) => Complex.FromPolarCoordinates(1, quarters * Math.PI / 2);

    private static Complex Between(PagePosition one, PagePosition other) =>
        new(other.Position.X - one.Position.X, other.Position.Y - one.Position.Y);

    /// <summary>Whether the two lie as on the true page. The pair may be turned as a whole.</summary>
    private bool AreInPlace(string one, string other, IReadOnlyDictionary<string, PagePosition> places)
    {
        if (!places.TryGetValue(one, out var first) || !places.TryGetValue(other, out var second))
        {
            return false;
        }

        var turn = QuartersBetween(_truth[one].Position.Degrees, first.Position.Degrees);
        var miss = (Between(first, second) / Rotation(turn)) - Between(_truth[one], _truth[other]);
        return first.Page == second.Page
            && turn == QuartersBetween(_truth[other].Position.Degrees, second.Position.Degrees)
            && Math.Max(Math.Abs(miss.Real), Math.Abs(miss.Imaginary)) <= Tolerance * _width;
    }

    /// <summary>A chip on its true page, which is turned so that the strips run down it.</summary>
    private sealed class TrueChip
    {
        private readonly bool[] _inkedRows;
        private readonly double _firstRow;

        public TrueChip(Scan scan, StraightChips chips, PagePosition place)
        {
            var quarters = QuartersBetween(chips[scan].Origin.Degrees, place.Position.Degrees);
            (Name, Page, IsUpsideDown) = (scan.Name, place.Page, quarters >= 2);
            var chip = IsUpsideDown ? chips[scan].UpsideDown() : chips[scan];
            var centre = new Complex(place.Position.X, place.Position.Y) / Rotation(quarters % 2);
            (X, _firstRow) = (centre.Real + chip.Margin - chip.Origin.X, centre.Imaginary - chip.Origin.Y);
            (Top, Bottom) = (_firstRow + chip.Outline.Top, _firstRow + chip.Outline.Bottom);
            _inkedRows = IsUpsideDown ? [.. Enumerable.Reverse(chips.InkedRowsOf(scan))] : chips.InkedRowsOf(scan);
        }

        public string Name { get; }

        public int Page { get; }

        public bool IsUpsideDown { get; }

        public double X { get; }

        public double Top { get; }

        public double Bottom { get; }

        public int InkedRowsBetween(double top, double bottom) =>
            _inkedRows.Where((isInked, row) => isInked && _firstRow + row >= top && _firstRow + row < bottom).Count();
    }
}
