using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Layouts.PoseSet;

namespace IslandGA.Core.Grids.Polishing;

/// <summary>Local search: wherever an edge has a likelier neighbour than its present one, try to fetch it.</summary>
internal sealed class Polisher : IPolisher
{
    private const int CandidatesPerEdge = 2;
    private const float LeastLogOdds = -2;

    private readonly Puzzle _puzzle;
    private readonly Board _board;
    private readonly FragmentMove _move;
    private readonly Queue<int> _unsettled = new();
    private readonly bool[] _isQueued;

    public Polisher(Puzzle puzzle)
    {
        _puzzle = puzzle;
        _board = new Board(puzzle);
        _move = new FragmentMove(puzzle, _board);
        _isQueued = new bool[puzzle.Poses.Shreds];
    }

    public long Polish(Layout layout, Neighbours? polished)
    {
        _board.Load(layout);
        foreach (var pose in layout.Cells)
        {
            if (pose != Blank && (polished is null || Differs(pose, polished)))
            {
                Unsettle(pose);
            }
        }

        long delta = 0;
        while (_unsettled.TryDequeue(out var shred))
        {
            _isQueued[shred] = false;
            delta += Improve(_board.SquareOf(_puzzle.Poses.PoseOf(shred)));
        }

        _board.Save(layout);
        return delta;
    }

    private bool Differs(int pose, Neighbours other)
    {
        foreach (var side in Sides.All)
        {
            if (_board[_board.SquareOf(pose) + _board.Step(side)] != other[pose, side])
            {
                return true;
            }
        }

        return false;
    }

    private long Improve(int square)
    {
        var pose = _board[square];
        foreach (var side in Sides.All)
        {
            var target = square + _board.Step(side);
            var candidates = _puzzle.Odds.Candidates(pose, side);
            foreach (var candidate in candidates[..Math.Min(CandidatesPerEdge, candidates.Length)])
            {
                if (candidate == _board[target] || _puzzle.Odds.LogOdds(pose, side, candidate) < LeastLogOdds)
                {
                    break;
                }

                var delta = _board.IsCell(target) ? _move.Attempt(candidate, target) : 0;
                delta = delta < 0 ? delta : Visit(pose, side, candidate);
                if (delta < 0)
                {
                    UnsettleMoved();
                    return delta;
                }
            }
        }

        return 0;
    }

    /// <summary>Tries the same join the other way round: the candidate stays, and the pose goes to it.</summary>
    private long Visit(int pose, Side side, int candidate)
    {
        var square = _board.SquareOf(candidate);
        var turn = _board[square] ^ candidate;
        var target = square - _board.Step(_puzzle.Poses.Turned(side, turn));
        return _board.IsCell(target) ? _move.Attempt(pose ^ turn, target) : 0;
    }

    private void UnsettleMoved()
    {
        foreach (var (from, to, _) in _move.Swaps)
        {
            Unsettle(_board[from]);
            Unsettle(_board[to]);
            foreach (var side in Sides.All)
            {
                Unsettle(_board[from + _board.Step(side)]);
                Unsettle(_board[to + _board.Step(side)]);
            }
        }
    }

    private void Unsettle(int pose)
    {
        if (pose != Blank && _puzzle.Poses.ShredOf(pose) is var shred && !_isQueued[shred])
        {
            _isQueued[shred] = true;
            _unsettled.Enqueue(shred);
        }
    }
}
