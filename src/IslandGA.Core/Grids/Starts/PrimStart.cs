using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Starts;

/// <summary>
/// The paper's Prim-Based heuristic: from a random shred, keep placing the cheapest shred beside the placed ones.
/// </summary>
internal sealed class PrimStart(Puzzle puzzle) : IStart
{
    private readonly ShredPile _pile = new(puzzle.Poses);
    private readonly Canvas _canvas = new(puzzle.Format);
    private readonly List<Opening> _openings = [];

    public Layout Build(Rng random)
    {
        var layout = Layout.Empty(puzzle.Format);
        _pile.Refill(random);
        for (var page = 0; _pile.Shreds > 0; page++)
        {
            _canvas.Clear();
            _openings.Clear();
            _openings.Add(new Opening(0, 0, _pile.Poses[0], 0));
            while (_pile.Shreds > 0 && CheapestOpening() is { } opening)
            {
                Fill(opening);
            }

            _canvas.CopyTo(layout.Page(page));
        }

        return layout;
    }

    private Opening? CheapestOpening()
    {
        Opening? cheapest = null;
        for (var index = _openings.Count - 1; index >= 0; index--)
        {
            var (x, y, pose, _) = _openings[index];
            if (_canvas[_canvas.IndexOf(x, y)] != Blank || !_canvas.Box.With(Box.At(x, y)).Fits(puzzle.Format))
            {
                _openings.RemoveAt(index);
                continue;
            }

            if (pose == Blank || !_pile.Holds(pose))
            {
                _openings[index] = BestFor(x, y);
            }

            if (cheapest is null || _openings[index].Cost <= cheapest.Value.Cost)
            {
                cheapest = _openings[index];
            }
        }

        return cheapest;
    }

    private void Fill(Opening opening)
    {
        _canvas.Put(opening.X, opening.Y, opening.Pose);
        _pile.Take(opening.Pose);
        foreach (var side in Sides.All)
        {
            var beside = new Opening(opening.X + side.StepX, opening.Y + side.StepY, Blank, 0);
            var index = 0;
            while (index < _openings.Count && (_openings[index].X, _openings[index].Y) != (beside.X, beside.Y))
            {
                index++;
            }

            if (index < _openings.Count)
            {
                _openings[index] = beside;
            }
            else
            {
                _openings.Add(beside);
            }
        }
    }

    private Opening BestFor(int x, int y)
    {
        var best = new Opening(x, y, Blank, long.MaxValue);
        var cell = _canvas.IndexOf(x, y);
        foreach (var pose in _pile.Poses)
        {
            long cost = 0;
            foreach (var side in Sides.All)
            {
                var other = _canvas[cell + _canvas.Step(side)];
                cost += other == Blank ? 0 : puzzle.Table.Join(pose, side, other);
            }

            best = cost < best.Cost ? new Opening(x, y, pose, cost) : best;
        }

        return best;
    }

    /// <summary>A free cell and its cheapest shred, which is blank until it has been worked out.</summary>
    private readonly record struct Opening(int X, int Y, int Pose, long Cost);
}
