using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores a grid's shreds by a cost that learns nothing: the paper's, or the user's own.</summary>
internal sealed class FixedGridScorer(GridChoice grids, Func<CostTable> costAllPairs) : IScorer
{
    public int Slack => 0;

    public Func<Draft, Puzzle?>? Rescore => null;

    public Puzzle Score() => grids.PuzzleOf(costAllPairs());
}
