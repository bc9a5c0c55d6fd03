using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Starts;

/// <summary>
/// The paper's Row Building heuristic: from a blank left edge, append the cheapest match up to a blank right edge.
/// </summary>
internal sealed class RowBuildingStart(Puzzle puzzle) : IStart
{
    private readonly ShredPile _pile = new(puzzle.Poses);

    public Layout Build(Rng random)
    {
        var layout = Layout.Empty(puzzle.Format);
        var columns = puzzle.Format.Columns;
        _pile.Refill(random);
        for (var start = 0; _pile.Shreds > 0; start += columns)
        {
            var cellsBelow = layout.Cells.Length - start - columns;
            var pose = Blank;
            for (var column = 0; column < columns && _pile.Shreds > 0; column++)
            {
                pose = column == 0 ? RowOpener() : CheapestAfter(pose);
                layout.Cells[start + column] = pose;
                _pile.Take(pose);
                if (HasBlankEdge(pose, Side.Right) && _pile.Shreds <= cellsBelow)
                {
                    break;
                }
            }
        }

        return layout;
    }

    private bool HasBlankEdge(int pose, Side side) =>
        puzzle.Table.Join(pose, side, Blank) <= puzzle.Table.Join(Blank, side, Blank);

    private int RowOpener()
    {
        foreach (var pose in _pile.Poses)
        {
            if (HasBlankEdge(pose, Side.Left))
            {
                return pose;
            }
        }

        return CheapestAfter(Blank);
    }

    private int CheapestAfter(int left)
    {
        var (cheapest, least) = (Blank, int.MaxValue);
        foreach (var pose in _pile.Poses)
        {
            if (puzzle.Table.Across[left, pose] is var cost && cost < least)
            {
                (cheapest, least) = (pose, cost);
            }
        }

        return cheapest;
    }
}
