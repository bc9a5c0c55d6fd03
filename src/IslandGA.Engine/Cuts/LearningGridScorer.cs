using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Planning;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>
/// Scores a grid's shreds by the shipped networks, and by what their own ink teaches if those leave doubt.
/// </summary>
internal sealed class LearningGridScorer : IScorer
{
    /// <summary>With these shares of good joins, across and down, a page gains little from learning.</summary>
    private const double GoodLines = 0.99;
    private const double GoodRows = 0.85;

    /// <summary>
    /// In nats. A cut between two lines of text is never sure, as every shred of a row fits alike. It is good enough if
    /// the spacing of the lines speaks for it by so much.
    /// </summary>
    private const float WellSpaced = 2;

    /// <summary>
    /// A bag of more poses always has some doubt in it, and takes longer to score twice than to learn from at once.
    /// </summary>
    private const int MostTriedFirst = 1000;

    private readonly GridBag _bag;
    private readonly GridChoice _grids;
    private readonly SolvePlan _plan;
    private readonly ScoringContext _context;
    private readonly LearnedCost _cost;
    private bool _hasLearned;

    public LearningGridScorer(GridBag bag, GridChoice grids, SolvePlan plan, ScoringContext context)
    {
        (_bag, _grids, _plan, _context) = (bag, grids, plan, context);
        context.Enter("describing");
        var axes = new PageFormat(grids.Candidates.Max(grid => grid.Columns), grids.Candidates.Max(grid => grid.Rows));
        _cost = new LearnedCost(bag.InGrey(), axes, plan.Search.Seed);
        LogWear();

        // The terms are weighed by the first layout, so it is best found with all of them.
        if (bag.Poses.Count > MostTriedFirst || context.NewAllowance().IsAmple)
        {
            Learn();
        }
    }

    public int Slack => _cost.WearOf(Axis.Across).Slack;

    public Func<Draft, IPuzzle?> Rescore => Refined;

    public Candidates Retrieve()
    {
        _context.StartScoring();
        var table = _cost.Table(_bag.HoleShareIn(_grids.Candidates[0]), _context.Workforce);
        return new Candidates(() => new Verified(_grids.PuzzleOf(table)));
    }

    private static bool IsGoodEnough(Join[] joins, Join[] sure, CostTable table)
    {
        // The spacing cannot tell which way up a row belongs, nor which side shows.
        bool IsWellSpaced(Join join) =>
            table.Poses.Turns == 1
            && join.Side == Side.Bottom
            && table.Gain(join.Pose, join.Side, join.Other) > WellSpaced * table.Unit;
        var good = sure.Union(joins.Where(IsWellSpaced)).ToArray();
        bool Reaches(double share, Side side) =>
            good.Count(join => join.Side == side) >= share * joins.Count(join => join.Side == side);
        return Reaches(GoodLines, Side.Right) && Reaches(GoodRows, Side.Bottom);
    }

    /// <summary>Terms that are weighed by the best joins of a few strangers would then vouch for those.</summary>
    private static bool MayBeLuck(Join[] joins, CostTable table)
    {
        const int Few = 50;
        const double Certain = 0.99;
        return joins.Length < Few && Strangers.ChanceOfKin(joins, table) < Certain;
    }

    private GridPuzzle? Refined(Draft scouted)
    {
        var (joins, sure) = scouted.Joins();
        var table = ((GridPuzzle)scouted.Unpinned).Grid.Table;
        var isGoodEnough = IsGoodEnough(joins, sure, table) && !_context.NewAllowance().IsAmple;
        if (sure.Length == joins.Length || isGoodEnough || MayBeLuck(joins, table))
        {
            return null;
        }

        Learn();

        _context.Enter("scoring again");
        _cost.Refine(scouted.Layout);
        var format = scouted.Puzzle.Format;
        var holeShare = _bag.SortsItself(_plan, format) ? 0 : _bag.HoleShareIn(format);
        return new GridPuzzle(new Puzzle(_cost.Table(holeShare, _context.Workforce), format));
    }

    private void Learn()
    {
        if (!_hasLearned && _context.StartLearning() is { } allowance)
        {
            _cost.Learn(allowance);
            _hasLearned = true;
        }
    }

    private void LogWear()
    {
        var (across, down) = (_cost.WearOf(Axis.Across), _cost.WearOf(Axis.Down));
        _context.Log.Info(
            "wear",
            "estimated pixels",
            ("lossAcross", across.Loss),
            ("slackAcross", across.Slack),
            ("lossDown", down.Loss),
            ("slackDown", down.Slack)
        );
    }
}
