using IslandGA.Core.Costs;
using IslandGA.Core.Puzzles;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores a grid's shreds by a cost that learns nothing: the paper's, or the user's own.</summary>
internal sealed class FixedGridScorer(GridChoice grids, ScoringContext context, Func<CostTable> costAllPairs) : IScorer
{
    public int Slack => 0;

    public Func<Draft, IPuzzle?>? Rescore => null;

    public Candidates Retrieve()
    {
        context.StartScoring();
        var table = costAllPairs();
        return new Candidates(() => new Verified(grids.PuzzleOf(table)));
    }
}
