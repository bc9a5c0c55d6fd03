using System.Diagnostics;
using IslandGA.Core.Chips;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Triangles;
using IslandGA.Core.Keeping;
using IslandGA.Core.Puzzles;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// Scores the chips of a page or two by the shipped networks: all pairs, the best of them again, and by triangles if
/// that is not enough.
/// </summary>
internal sealed class ChipScorer : IScorer
{
    /// <summary>The first round of a mesh takes about so many times as long as scoring and refereeing do.</summary>
    private const int ScoringsOfWeaving = 2;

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
            Verify(_described with { Table = _described.Table with { Shortlist = shortlist } })
        );
    }

    private Verified Verify(DescribedChips shortlisted)
    {
        _context.Enter("refereeing");
        var evidence = new ChipEvidence(new Verification(shortlisted, _roll, _stages).Refereed());
        var hasTime = _context.HasTimeFor(ScoringsOfWeaving * _context.SinceScoring);
        return hasTime && Weaver.IsNeededFor(evidence)
            ? Woven(evidence)
            : new Verified(new ChipPuzzle(evidence, pins: []));
    }

    private Verified Woven(ChipEvidence evidence)
    {
        _context.StartScoring();
        var deep = new Shortlister(_described.Table, Weaver.Depth).Shortlist(_context.Workforce, _stages.Interrupt);
        _context.Enter("merging");
        var round = Stopwatch.StartNew();
        bool GoesOn()
        {
            _stages.Interrupt.ThrowIfCancellationRequested();
            var hasTime = _context.HasTimeFor(2 * round.Elapsed);
            round.Restart();
            return hasTime;
        }

        var weave = Weaver.BestOf(deep, evidence, GoesOn);
        var woven = evidence.For(weave.Heading(evidence.Table));
        return new Verified(new ChipPuzzle(woven, pins: []), weave.Layout);
    }
}
