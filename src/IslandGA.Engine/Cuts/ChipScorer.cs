using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Keeping;
using IslandGA.Core.Puzzles;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>Scores chips by the shipped networks.</summary>
internal sealed class ChipScorer : IScorer
{
    private readonly ScoringContext _context;
    private readonly Roll _roll;
    private readonly Stages _stages;
    private readonly DescribedChips _described;

    public ChipScorer(ChipSet chips, ScoringContext context)
    {
        context.Enter("describing");
        (_context, _roll) = (context, chips.Roll);
        var stages = context.Stages.Under([$"{chips.Sizes.Poses.Turns}", .. _roll.Keys[.._roll.OfBasis]]);
        var described = new ChipCost(chips).Describe(stages);
        _stages = stages.Under($"{described.Table.Channels} {described.Table.IsBag}");
        _described = described.Table.IsBag
            ? described with
            {
                Table = Handicaps.AddedTo(described.Table, _roll, _stages),
            }
            : described;
    }

    public int Slack => 0;

    public Func<Draft, IPuzzle?>? Rescore => null;

    public Candidates Retrieve()
    {
        _context.StartScoring();
        var shortlist = Retrieval.ShortlistOf(_described.Table, _roll, _stages, _context.Workforce);
        _context.Workforce.Forget();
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
