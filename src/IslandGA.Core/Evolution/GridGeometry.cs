using IslandGA.Core.Archive;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution.Bags;
using IslandGA.Core.Evolution.Crossovers;
using IslandGA.Core.Evolution.Polishing;
using IslandGA.Core.Evolution.Starts;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Review;

namespace IslandGA.Core.Evolution;

/// <summary>Shreds that lie in rows and columns. Strips are a grid of one row.</summary>
internal sealed class GridGeometry(Puzzle puzzle) : IGeometry
{
    private const int PatienceForEachShred = 6;

    /// <summary>
    /// A row of strips has none of the nearly equal ways to lay a page's blocks, and a bag of them is slow to breed.
    /// </summary>
    private const int MostPatienceForStrips = 600;
    private const int RivalsOfEachEdge = 2;

    public KeySpace Keys => new(puzzle.Format, puzzle.Poses, puzzle.Scope);

    /// <summary>Nearly blank shreds can be shuffled for ever, for gains that are noise.</summary>
    public int LeastGain => Math.Max(1, (int)(puzzle.Table.Unit / 2));

    public bool IsBag => puzzle.Format.Pages > 2;

    /// <summary>As long as the best layout took to find, and long enough to mean something.</summary>
    public long PatienceAfter(long children) =>
        Math.Min(
            Math.Max(children, PatienceForEachShred * puzzle.Poses.Shreds),
            puzzle.Format.Rows == 1 ? MostPatienceForStrips : long.MaxValue
        );

    public long CostOf(Layout layout) => puzzle.Table.CostOf(layout);

    public Neighbours NeighboursOf(Layout layout) => new(layout, puzzle.Poses);

    public IStart[] Starts(StartKinds kinds) => Operators.Starts(puzzle, kinds);

    public ICrossover[] Crossovers(CrossoverKinds kinds) => Operators.Crossovers(puzzle, kinds);

    public IPolisher NewPolisher() => new Polisher(puzzle);

    public IDivision NewDivision() => new GridDivision(puzzle);

    public IEnumerable<FoundJoin> JoinsOf(Layout layout)
    {
        var confidence = new Confidence(puzzle.Odds, layout, puzzle.Poses);
        var joins =
            from cell in Enumerable.Range(0, layout.Cells.Length)
            from side in Sides.Forward.ToArray()
            let chance = confidence.OfJoin(cell, side)
            where chance is not null
            select new FoundJoin(new Join(layout.Cells[cell], side, layout.Beside(cell, side)), chance.Value);
        return joins;
    }

    public IEnumerable<Join> RivalsOf(Join join) =>
        OtherNeighbours(join)
            .Concat(OtherNeighbours(join.Reversed).Select(rival => rival.Reversed))
            .OrderByDescending(rival => puzzle.Odds.LogOdds(rival.Pose, rival.Side, rival.Other));

    public bool AreSame(Join one, Join other) => other.SeenFrom(one.Pose, puzzle.Poses) == one;

    public IMergeFinder NewMergeFinder() => new GridMergeFinder(puzzle);

    public Puzzle With(IReadOnlyList<Pin> pins) => new(puzzle.Table.With(pins), puzzle.Format);

    public Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins) =>
        PinSetter.Honour(layout ?? Layout.InOrder(puzzle.Format, puzzle.Poses), pins, puzzle.Poses);

    public byte[] Pack(Layout layout) => Packing.Pack(layout, puzzle.Poses);

    public Layout? Unpack(ReadOnlySpan<byte> bytes) => Packing.UnpackLayout(bytes, puzzle.Format, puzzle.Poses);

    public void Write(BinaryWriter writer) => puzzle.Table.Write(writer);

    private IEnumerable<Join> OtherNeighbours(Join join) =>
        puzzle
            .Odds.Candidates(join.Pose, join.Side)
            .ToArray()
            .Except([join.Other])
            .Take(RivalsOfEachEdge)
            .Select(other => join with { Other = other });
}
