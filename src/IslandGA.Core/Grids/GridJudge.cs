using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Core.Grids;

/// <summary>Judges the joins of a grid by their odds.</summary>
internal sealed class GridJudge(Puzzle puzzle) : IJudge
{
    private const int RivalsOfEachEdge = 2;

    public PoseSet Poses => puzzle.Poses;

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

    private IEnumerable<Join> OtherNeighbours(Join join) =>
        puzzle
            .Odds.Candidates(join.Pose, join.Side)
            .ToArray()
            .Except([join.Other])
            .Take(RivalsOfEachEdge)
            .Select(other => join with { Other = other });
}
