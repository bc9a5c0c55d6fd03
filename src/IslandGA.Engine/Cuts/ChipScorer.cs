using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Evolution;
using IslandGA.Core.Sharing;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores chips by the shipped networks.</summary>
internal sealed class ChipScorer : IScorer
{
    private readonly ScoringContext _context;
    private readonly DescribedChips _described;

    public ChipScorer(ChipSet chips, ScoringContext context)
    {
        context.OnPhase("describing");
        _context = context;
        _described = new ChipCost(chips).Describe(context.Headway, context.Interrupt);
        if (_described.Table.IsBag)
        {
            var handicapped = Handicaps.AddedTo(_described.Table, new OwnCores(context.Headway), context.Interrupt);
            _described = _described with { Table = handicapped };
        }
    }

    public int Slack => 0;

    public Func<Draft, Puzzle?>? Rescore => null;

    public Puzzle Score()
    {
        var shortlist = new Shortlister(_described.Table).Shortlist(_context.Workforce, _context.Interrupt);
        var shortlisted = _described with { Table = _described.Table with { Shortlist = shortlist } };
        _context.OnPhase("refereeing");
        return new Puzzle(new ChipGeometry(shortlisted.Refereed(_context.Headway, _context.Interrupt), pins: []));
    }
}
