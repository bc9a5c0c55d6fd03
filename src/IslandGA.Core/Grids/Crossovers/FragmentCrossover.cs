using IslandGA.Core.Evolution;
using IslandGA.Core.Fragments;
using IslandGA.Core.Grids.Merging;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Grids.Crossovers;

/// <summary>
/// Keeps the fragments that both parents share, wherever they lie, and assembles them anew. Doubtful joins and a few
/// random cuts are opened as well, so that even equal parents have new children.
/// </summary>
internal sealed class FragmentCrossover : ICrossover
{
    /// <summary>The share of zones that run through a whole page, so that whole rows or columns can move.</summary>
    private const double WholeRanges = 0.3;

    // A shared join is kept if its log odds clear a bar, which is drawn anew for each child.
    private const float LowestBar = -8;
    private const float HighestBar = 3;
    private const int MostZones = 3;

    private readonly Puzzle _puzzle;
    private readonly FragmentSet _fragments;
    private readonly FragmentMerger _merger;
    private readonly FragmentPacker _packer;
    private readonly int[] _zones;
    private readonly Stack<(int Cell, int X, int Y)> _reached = new();

    public FragmentCrossover(Puzzle puzzle)
    {
        _puzzle = puzzle;
        _fragments = new FragmentSet(puzzle.Poses);
        _merger = new FragmentMerger(puzzle, _fragments);
        _packer = new FragmentPacker(puzzle, _fragments);
        _zones = new int[puzzle.Format.Cells];
    }

    public Layout Cross(Individual mother, Individual father, Rng random)
    {
        DrawZones(random);
        var leastOdds = random.Between(LowestBar, HighestBar);
        _fragments.Clear();
        for (var cell = 0; cell < _zones.Length; cell++)
        {
            if (IsLoose(mother.Layout.Cells[cell]))
            {
                KeepFragmentAt(cell, mother.Layout, father.Neighbours, leastOdds);
            }
        }

        _merger.MergeAll(random, mother.Neighbours, father.Neighbours);
        return _packer.Pack(random);
    }

    private bool IsLoose(int pose) =>
        pose != PoseSet.Blank && _fragments[_puzzle.Poses.ShredOf(pose)].Fragment == FragmentSet.None;

    /// <summary>Marks random rectangles of the mother. No fragment is kept across a rectangle's border.</summary>
    private void DrawZones(Rng random)
    {
        var format = _puzzle.Format;
        Array.Clear(_zones);
        for (var zone = random.Next(MostZones + 1); zone > 0; zone--)
        {
            var page = random.Next(format.Pages);
            var (top, bottom) = DrawRange(format.Rows, random);
            var (left, right) = DrawRange(format.Columns, random);
            for (var row = top; row < bottom; row++)
            {
                foreach (ref var zones in _zones.AsSpan(format.CellAt(page, row, left), right - left))
                {
                    zones |= 1 << zone;
                }
            }
        }
    }

    private static (int Start, int End) DrawRange(int length, Rng random)
    {
        var (one, other) = (random.Next(length), random.Next(length));
        return random.Chance(WholeRanges) ? (0, length) : (Math.Min(one, other), Math.Max(one, other) + 1);
    }

    private void KeepFragmentAt(int start, Layout mother, Neighbours father, float leastOdds)
    {
        var fragment = _puzzle.Poses.ShredOf(mother.Cells[start]);
        _fragments.Add(fragment, mother.Cells[start], 0, 0);
        _reached.Push((start, 0, 0));
        while (_reached.TryPop(out var at))
        {
            var pose = mother.Cells[at.Cell];
            foreach (var side in Sides.All)
            {
                var other = father[pose, side];
                var cell = IsLoose(other) ? mother.Format.Beside(at.Cell, side) : -1;
                var isShared = cell >= 0 && mother.Cells[cell] == other && _zones[cell] == _zones[at.Cell];
                if (isShared && _puzzle.Odds.LogOdds(pose, side, other) > leastOdds)
                {
                    _fragments.Add(fragment, other, at.X + side.StepX, at.Y + side.StepY);
                    _reached.Push((cell, at.X + side.StepX, at.Y + side.StepY));
                }
            }
        }
    }
}
