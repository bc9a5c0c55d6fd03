using IslandGA.Cli.Solving;
using IslandGA.Core;
using IslandGA.Core.Chips;
using IslandGA.Core.Evolution;
using IslandGA.Scoring.Chips;

namespace IslandGA.Cli.Cuts;

/// <summary>Scores chips, and learns again from the joins that a search is sure of.</summary>
internal sealed class ChipScorer : IScorer
{
    /// <summary>A join is learned from if its confidence is at least this.</summary>
    private static readonly double Known = Knob.Get("known", 0.9);

    private readonly ChipCost _cost;
    private readonly ScoringContext _context;

    public ChipScorer(ChipSet chips, ulong seed, ScoringContext context)
    {
        context.OnPhase("learning");
        (_cost, _context) = (new ChipCost(chips, seed, context.NewAllowance()), context);
    }

    public int Slack => 0;

    public int Lessons => Knob.Int("lessons", 1);

    public Puzzle Score() => new(new ChipGeometry(_cost.Table(_context.Interrupt), pins: []));

    public Puzzle Rescore(Solution scouted)
    {
        var known = scouted.Puzzle.Geometry.JoinsOf(scouted.Best.Layout).Where(found => found.Confidence >= Known);
        _cost.Refine(known.Select(found => found.Join), ChipBag.TableOf(scouted.Puzzle), _context.NewAllowance());
        return Score();
    }
}
