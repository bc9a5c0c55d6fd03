using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids.Polishing;

/// <summary>
/// Swaps a shred to a new cell and drags its neighbours after it, strongest bond first, then keeps the best stage of
/// the way. One move thereby covers swapping two shreds, swapping blocks of any shape, and shifting a run along its
/// line.
/// </summary>
internal sealed class FragmentMove(Puzzle puzzle, Board board)
{
    /// <summary>How many swaps past its best stage a move goes on.</summary>
    private const int Patience = 4;

    private readonly PriorityQueue<(int Pose, int Target), int> _followers = new();
    private readonly List<(int From, int To, int Turn)> _swaps = [];
    private readonly int[] _movedIn = new int[puzzle.Poses.Shreds];
    private int _attempt;

    /// <summary>The swaps that the last attempt kept.</summary>
    public List<(int From, int To, int Turn)> Swaps => _swaps;

    /// <summary>
    /// Tries to bring a pose to a square. Returns the change in cost: negative, or zero with the board as it was.
    /// </summary>
    public long Attempt(int pose, int target)
    {
        var poses = puzzle.Poses;
        var (delta, bestDelta, bestLength) = (0L, 0L, 0);
        _attempt++;
        _swaps.Clear();
        _followers.Clear();
        _followers.Enqueue((pose, target), 0);
        while (_swaps.Count < bestLength + Patience && _followers.TryDequeue(out var next, out _))
        {
            if (HasMoved(next.Pose) || HasMoved(board[next.Target]))
            {
                continue;
            }

            var from = board.SquareOf(next.Pose);
            var turn = board[from] ^ next.Pose;
            _movedIn[poses.ShredOf(next.Pose)] = _attempt;
            QueueFollowers(from, next.Target, turn);
            delta += board.SwapWithDelta(from, next.Target, turn);
            _swaps.Add((from, next.Target, turn));
            if (delta < bestDelta)
            {
                (bestDelta, bestLength) = (delta, _swaps.Count);
            }
        }

        for (var last = _swaps.Count - 1; last >= bestLength; last--)
        {
            board.Swap(_swaps[last].From, _swaps[last].To, _swaps[last].Turn);
            _swaps.RemoveAt(last);
        }

        return bestDelta;
    }

    private bool HasMoved(int pose) => pose != PoseSet.Blank && _movedIn[puzzle.Poses.ShredOf(pose)] == _attempt;

    private void QueueFollowers(int from, int to, int turn)
    {
        foreach (var side in Sides.All)
        {
            var follower = board[from + board.Step(side)];
            var target = to + board.Step(puzzle.Poses.Turned(side, turn));
            if (follower != PoseSet.Blank && !HasMoved(follower) && board.IsCell(target))
            {
                // What the follower would save against the shred that is there now.
                var kept = puzzle.Table.Join(board[from], side, follower);
                var instead = puzzle.Table.Join(board[from] ^ turn, puzzle.Poses.Turned(side, turn), board[target]);
                if (kept < instead)
                {
                    _followers.Enqueue((follower ^ turn, target), kept - instead);
                }
            }
        }
    }
}
