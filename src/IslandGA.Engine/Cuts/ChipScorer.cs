using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Keeping;
using IslandGA.Core.Puzzles;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores the chips of a page or two by the shipped networks: all pairs, and the best of them again.</summary>
internal sealed class ChipScorer : IScorer
{
    private readonly ScoringContext _context;
    private readonly Roll _roll;
    private readonly Stages _stages;
    private readonly DescribedChips _described;

    /// <param name="longestStrip">In pixels.</param>
    /// <param name="stages">Those that follow from the chips' basis.</param>
    public ChipScorer(ChipSet chips, double longestStrip, Stages stages, ScoringContext context)
    {
        context.Enter("describing");
        (_context, _roll, _stages) = (context, chips.Roll, stages);
        var described = new ChipCost(chips).Describe(ChipNetworks.Shipped, stages);
        _described = described with
        {
            Table = described.Table with { LongestStrip = (int)(longestStrip / chips.Sizes.Step) },
        };
    }

    public int Slack => 0;

    public Func<Draft, IPuzzle?>? Rescore => null;

    public Candidates Retrieve()
    {
        _context.StartScoring();
        var shortlist = new Shortlister(_described.Table).Shortlist(_context.Workforce, _stages.Interrupt);
        return new Candidates(() =>
            Verified(_described with { Table = _described.Table with { Shortlist = shortlist } })
        );
    }

    private ChipPuzzle Verified(DescribedChips shortlisted)
    {
        _context.Enter("refereeing");
        return new ChipPuzzle(new Verification(shortlisted, _roll, _stages).Refereed(), pins: []);
    }
}
