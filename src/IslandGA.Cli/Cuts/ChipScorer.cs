using IslandGA.Cli.Solving;
using IslandGA.Core.Chips;
using IslandGA.Core.Evolution;
using IslandGA.Scoring.Chips;

namespace IslandGA.Cli.Cuts;

/// <summary>Scores chips by what their own ink teaches.</summary>
internal sealed class ChipScorer : IScorer
{
    private readonly ChipCost _cost;
    private readonly ScoringContext _context;

    public ChipScorer(ChipSet chips, ulong seed, ScoringContext context)
    {
        context.OnPhase("learning");
        (_cost, _context) = (new ChipCost(chips, seed, context.NewAllowance()), context);
        context.Log?.Info("wear", "estimated pixels", ("lossAcross", Math.Round(_cost.Kerf, 1)));
    }

    public int Slack => 0;

    /// <summary>Learning from a layout of chips finds few more joins, and makes the wrong ones in it look sure.</summary>
    public Func<Solution, Puzzle>? Rescore => null;

    public Puzzle Score() => new(new ChipGeometry(_cost.Table(_context.Interrupt), pins: []));
}
