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
/// <param name="Laid">The share of inked chips that lie near their places on their page, joined or not.</param>
internal sealed record ChipMarks(double Neighbours, double Whole, double Laid);

/// <summary>Measures the places of chips against the true ones.</summary>
internal sealed class ChipExaminer
{
    /// <summary>In widths: how far two chips may be out of place against each other.</summary>
    private const double Tolerance = 1.0 / 3;

    /// <summary>In widths: how far a chip may be from its place on the page, and still count as laid.</summary>
    private const double Near = 2;

    /// <summary>
    /// A join counts if it is this share of a whole chip long, and both chips have so many rows of ink along it.
    /// </summary>
    private const double ShortestJoin = 1.0 / 8;
    private const double LeastInkedRows = 4;

    private readonly Dictionary<string, PagePosition> _truth;
    private readonly Dictionary<string, TrueChip> _byName;
    private readonly TrueChip[] _chips;
    private readonly List<(int Left, int Right, bool Counts)> _pairs = [];

    /// <param name="truth">
    /// In the pixels of each scan's own page. They are all brought to the scale that a job has.
    /// </param>
    public ChipExaminer(IReadOnlyList<Scan> scans, IReadOnlyDictionary<string, PagePosition> truth)
    {
        var unified = Scales.Unified(scans, new Survey(log: null));
        var chips = StraightChips.Of(unified);
        _truth = scans
            .Zip(unified)
            .Where(scan => truth.ContainsKey(scan.First.Name))
            .ToDictionary(scan => scan.First.Name, scan => Rescaled(truth[scan.First.Name], scan.First, scan.Second));
        _chips =
        [
            .. unified
                .Where(scan => _truth.ContainsKey(scan.Name))
                .Select(scan => new TrueChip(scan, chips, _truth[scan.Name])),
        ];
        _byName = _chips.ToDictionary(chip => chip.Name);
        foreach (var page in _chips.Index().GroupBy(chip => chip.Item.Page))
        {
            foreach (var ((one, left), (other, right)) in page.SelectMany(left => page.Select(right => (left, right))))
            {
                var (top, bottom) = (Math.Max(left.Top, right.Top), Math.Min(left.Bottom, right.Bottom));
                if ((right.X - left.X) / left.Whole.Width is > 0.5 and < 1.5 && top < bottom + left.Whole.Width)
                {
                    var inkedRows = Math.Min(left.InkedRowsBetween(top, bottom), right.InkedRowsBetween(top, bottom));
                    _pairs.Add(
                        (one, other, bottom - top >= ShortestJoin * left.Whole.Pitch && inkedRows >= LeastInkedRows)
                    );
                }
            }
        }
    }

    public bool HasBothWaysUp => _chips.DistinctBy(chip => chip.IsUpsideDown).Count() > 1;

    public ChipMarks Mark(IReadOnlyDictionary<string, PagePosition> places)
    {
        var misses = Miss.AllIn(places, _truth);
        var found = _pairs.FindAll(pair => AreInPlace(_chips[pair.Left], _chips[pair.Right], misses));
        var pieces = new DisjointSets(_chips.Length);
        found.ForEach(pair => pieces.Unite(pair.Left, pair.Right));
        var wanted = _pairs.FindAll(pair => pair.Counts);
        var inked = wanted.SelectMany(pair => new[] { pair.Left, pair.Right }).Distinct().ToArray();
        var inLargest = inked
            .GroupBy(chip => _chips[chip].Page)
            .Sum(page => page.CountBy(pieces.LowestWith).Max(piece => piece.Value));
        var laid = inked.Select(chip => _chips[chip]).GroupBy(chip => chip.Page).Sum(page => LaidOf([.. page], misses));
        return wanted.Count == 0
            ? new ChipMarks(1, 1, 1)
            : new ChipMarks(
                (double)found.Count(pair => pair.Counts) / wanted.Count,
                (double)inLargest / inked.Length,
                (double)laid / inked.Length
            );
    }

    /// <summary>Whether the true page has the join.</summary>
    public bool Has(NamedJoin join)
    {
        if (!_truth.TryGetValue(join.Shred, out var one) || !_truth.TryGetValue(join.Neighbour, out var other))
        {
            return false;
        }

        // A join does not say how far apart its chips are, so any distance near one width is taken as meant.
        var (turn, width) = (Turns.Between(one.Position.Degrees, join.Rotation), _byName[join.Shred].Whole.Width);
        var between = (Turns.PointOf(other.Position) - Turns.PointOf(one.Position)) * Turns.By(90 * turn);
        var miss = between - new Complex(join.Side.StepX * width, join.Offset ?? 0);
        var isTurnedAlike = turn == Turns.Between(other.Position.Degrees, join.NeighbourRotation);
        return one.Page == other.Page
            && isTurnedAlike
            && Math.Abs(miss.Real) < width / 2.0
            && Math.Abs(miss.Imaginary) <= Tolerance * width;
    }

    /// <summary>Each true page as one fragment. A chip without a true place stays by itself.</summary>
    public Layout TrueLayout(ChipBag bag, ChipTable table)
    {
        var spacings = _pairs
            .ToLookup(pair => _chips[pair.Left].Page, pair => _chips[pair.Right].X - _chips[pair.Left].X)
            .ToDictionary(page => page.Key, page => page.Average());
        var firstOfPages = new Dictionary<int, int>();
        (int Pose, Site Site) Placed(Scan scan, int number)
        {
            if (!_byName.TryGetValue(scan.Name, out var chip))
            {
                return (bag.Poses.PoseOf(number), new Site(number, 0, 0));
            }

            firstOfPages.TryAdd(chip.Page, number);
            var first = firstOfPages[chip.Page];
            var column = (int)
                Math.Round(
                    (chip.X - _byName[bag.Placed[first].Name].X)
                        / spacings.GetValueOrDefault(chip.Page, chip.Whole.Width)
                );
            var y = (int)Math.Round((chip.Top + chip.Bottom) / 2 / table.Sizes.Step);
            return (
                bag.Poses.PoseShowing(number, chip.IsUpsideDown && bag.Poses.AnyOrientation),
                new Site(first, column, y)
            );
        }

        return ChipArrangement.Of([.. bag.Placed.Select(Placed)], table);
    }

    private static PagePosition Rescaled(PagePosition place, Scan given, Scan unified)
    {
        var zoom = unified.Resolution?.Down / given.Resolution?.Down ?? 1;
        return place with
        {
            Position = place.Position with { X = zoom * place.Position.X, Y = zoom * place.Position.Y },
        };
    }

    /// <summary>The most chips of a true page that one found page has near their places.</summary>
    private static int LaidOf(TrueChip[] page, Dictionary<string, Miss> misses)
    {
        var placed = page.Where(chip => misses.ContainsKey(chip.Name)).Select(chip => misses[chip.Name]).ToArray();
        int LaidLike(Miss one) =>
            placed.Count(other =>
                one.SharesFrameWith(other) && (one.Shift - other.Shift).Magnitude <= Near * page[0].Whole.Width
            );
        return placed.Select(LaidLike).DefaultIfEmpty().Max();
    }

    /// <summary>Whether the two lie as on the true page. The pair may be turned as a whole.</summary>
    private static bool AreInPlace(TrueChip one, TrueChip other, Dictionary<string, Miss> misses)
    {
        if (!misses.TryGetValue(one.Name, out var first) || !misses.TryGetValue(other.Name, out var second))
        {
            return false;
        }

        var apart = first.Shift - second.Shift;
        return first.SharesFrameWith(second)
            && Math.Max(Math.Abs(apart.Real), Math.Abs(apart.Imaginary)) <= Tolerance * one.Whole.Width;
    }

    /// <summary>A chip on its true page, which is turned so that the strips run down it.</summary>
    private sealed class TrueChip
    {
        private readonly bool[] _inkedRows;
        private readonly double _firstRow;

        public TrueChip(Scan scan, StraightChips chips, PagePosition place)
        {
            var quarters = Turns.Between(chips[scan].Origin.Degrees, place.Position.Degrees);
            (Name, Page, IsUpsideDown) = (scan.Name, place.Page, quarters >= 2);
            Whole = chips.Tray.Shredders[chips.InGrey(scan).Maker];
            var chip = IsUpsideDown ? chips[scan].UpsideDown() : chips[scan];
            var centre = Turns.PointOf(place.Position) / Turns.By(90 * (quarters % 2));
            (X, _firstRow) = (centre.Real + chip.Margin - chip.Origin.X, centre.Imaginary - chip.Origin.Y);
            (Top, Bottom) = (_firstRow + chip.Outline.Top, _firstRow + chip.Outline.Bottom);
            _inkedRows = IsUpsideDown ? [.. Enumerable.Reverse(chips.InkedRowsOf(scan))] : chips.InkedRowsOf(scan);
        }

        public string Name { get; }

        public int Page { get; }

        public bool IsUpsideDown { get; }

        /// <summary>That of its shredder, in pixels.</summary>
        public WholeChip Whole { get; }

        public double X { get; }

        public double Top { get; }

        public double Bottom { get; }

        public int InkedRowsBetween(double top, double bottom) =>
            _inkedRows.Where((isInked, row) => isInked && _firstRow + row >= top && _firstRow + row < bottom).Count();
    }
}
