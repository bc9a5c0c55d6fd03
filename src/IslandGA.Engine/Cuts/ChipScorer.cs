using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Evolution;
using IslandGA.Core.Logging;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores chips by the shipped networks, and by what their own ink teaches if those leave doubt.</summary>
internal sealed class ChipScorer : IScorer
{
    /// <summary>
    /// Learning doubles the time of a page for a few joins more, so it is only done for one that would be doubtful.
    /// </summary>
    private const double SureEnough = 0.5;

    /// <summary>A user who allows ample time gets those few joins, too.</summary>
    private const double SureEnoughAtLeisure = 0.98;

    private readonly ChipCost _cost;
    private readonly ulong _seed;
    private readonly ScoringContext _context;
    private readonly ChipTable _described;

    public ChipScorer(ChipSet chips, ulong seed, ScoringContext context)
    {
        context.OnPhase("describing");
        (_cost, _seed, _context) = (new ChipCost(chips), seed, context);
        _described = _cost.Describe(context.Headway);

        // What a bag of many kinds of print teaches fits none of them as well as the shipped networks do.
        Rescore = _described.IsBag || !chips.HasEnoughToLearnFrom ? null : Improved;
        if (_described.IsBag)
        {
            _described = Handicaps.AddedTo(_described, new OwnCores(context.Headway), context.Interrupt);
        }
    }

    public int Slack => 0;

    /// <summary>
    /// It learns from the chips and not from their layout, which would make the wrong joins in that look sure.
    /// </summary>
    public Func<Draft, Puzzle?>? Rescore { get; }

    public Puzzle Score() => Shortlisted(_described);

    private Puzzle? Improved(Draft scouted)
    {
        var (joins, sure) = scouted.Joins();
        var enough = _context.NewAllowance().IsAmple ? SureEnoughAtLeisure : SureEnough;
        if (sure.Length > enough * joins.Length || !TryToLearn())
        {
            return null;
        }

        _context.OnPhase("scoring again");
        return Shortlisted(_cost.Describe(_context.Headway));
    }

    private Puzzle Shortlisted(ChipTable table)
    {
        var shortlist = new Shortlister(table).Shortlist(_context.Workforce, _context.Interrupt);
        return new Puzzle(new ChipGeometry(table with { Shortlist = shortlist }, pins: []));
    }

    private bool TryToLearn()
    {
        if (_context.StartLearning() is not { } allowance)
        {
            return false;
        }

        var kerf = _cost.Learn(_seed, allowance);
        _context.Log.Info("wear", "estimated pixels", ("lossAcross", Math.Round(kerf, 1)));
        return true;
    }
}
