using IslandGA.Cli.Settings;
using IslandGA.Cli.Solving;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Bags;
using IslandGA.Core.Layouts;
using IslandGA.Scoring;

namespace IslandGA.Cli.Cuts;

/// <summary>Scores a grid's shreds by the learned cost or by the paper's, and infers the grid if none is given.</summary>
internal sealed class GridScorer : IScorer
{
    /// <summary>With these shares of good joins, across and down, a page gains little from learning.</summary>
    private const double GoodLines = 0.99;
    private const double GoodRows = 0.85;

    /// <summary>
    /// In nats. A cut between two lines of text is never sure, as every shred of a row fits alike. It is good enough if the
    /// spacing of the lines speaks for it by so much.
    /// </summary>
    private const float WellSpaced = 2;

    /// <summary>Of the time that is allowed for learning.</summary>
    private const double ShareOfSecondLook = 0.3;

    private readonly GridBag _bag;
    private readonly ScoringContext _context;
    private readonly SolvePlan _plan;
    private readonly PageFormat[] _grids;

    /// <summary>Null under the paper's cost.</summary>
    private readonly LearnedCost? _cost;

    private bool _hasLearned;

    public GridScorer(GridBag bag, SolvePlan plan, ScoringContext context)
    {
        (_bag, _context, _plan) = (bag, context, plan);
        _grids =
            plan.Grid is { } given ? [given]
            : plan.Pages is null && bag.Grid.AreStrips ? [new PageFormat(bag.Shreds, 1)]
            : GridInference.Candidates(bag.Shreds, plan.Pages ?? 1, bag.Grid.Shapes.Aspect);
        _cost = plan.Cost == CostKind.Mismatch ? null : FirstLook(plan.Search.Seed);
    }

    public int Slack => _cost?.WearOf(Axis.Across).Slack ?? 0;

    public Func<Solution, Puzzle?>? Rescore => _cost is { } cost ? scouted => Refined(cost, scouted) : null;

    public Puzzle Score() =>
        InBestGrid(_cost?.Table(_bag.HoleShareIn(_grids[0]), _context.Workforce) ?? MismatchCost.TableFor(_bag.InGrey()));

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

    private Puzzle? Refined(LearnedCost cost, Solution scouted)
    {
        var (format, (joins, sure)) = (scouted.Puzzle.Format, scouted.Joins());
        if (
            sure.Length == joins.Length
            || (IsGoodEnough(joins, sure, scouted.Unpinned.Table) && !_context.NewAllowance().IsAmple)
        )
        {
            return null;
        }

        _context.OnPhase("looking again");
        cost.LookAgain(new Neighbours(sure, _bag.Poses), scouted.Puzzle.Odds, _context.NewAllowance().Share(ShareOfSecondLook));
        Learn(cost);
        _context.OnPhase("scoring again");
        cost.Refine(scouted.Best.Layout);
        var holeShare = _bag.SortsItself(_plan, format) ? 0 : _bag.HoleShareIn(format);
        return new Puzzle(cost.Table(holeShare, _context.Workforce), format);
    }

    private void Learn(LearnedCost cost)
    {
        if (!_hasLearned && _context.NewAllowance() is { IsWorthTraining: true } allowance)
        {
            _context.OnPhase("learning");
            cost.Learn(allowance);
            _hasLearned = true;
        }
    }

    private LearnedCost FirstLook(ulong seed)
    {
        _context.OnPhase("describing");
        var axes = new PageFormat(_grids.Max(grid => grid.Columns), _grids.Max(grid => grid.Rows));
        var cost = new LearnedCost(_bag.InGrey(), axes, seed);
        var (across, down) = (cost.WearOf(Axis.Across), cost.WearOf(Axis.Down));
        _context.Log?.Info(
            "wear",
            "estimated pixels",
            ("lossAcross", across.Loss),
            ("slackAcross", across.Slack),
            ("lossDown", down.Loss),
            ("slackDown", down.Slack)
        );

        // The terms are weighed by the first layout, so it is best found with all of them.
        if (_bag.Poses.Count > IScorer.MostTriedFirst || _context.NewAllowance().IsAmple)
        {
            Learn(cost);
        }

        return cost;
    }

    private Puzzle InBestGrid(CostTable table)
    {
        var mayBeBag = _plan is { Grid: null, Pages: null } && _grids.Any(format => format.Rows > 1);
        var grid =
            mayBeBag ? BagInference.Choose(table, _grids, _bag.Shreds, _bag.Grid.Shapes.Aspect, _context.Interrupt)
            : _grids is [var only] ? only
            : GridInference.Choose(table, _grids, _context.Interrupt);
        if (_bag.SortsItself(_plan, grid))
        {
            _context.Log?.Info(
                "grid",
                "inferred a bag of pages, whose number and sizes the joins will tell; if that is wrong, give --pages 1",
                ("room", $"{grid}x{grid.Pages}")
            );
        }
        else if (_plan.Grid is null)
        {
            _context.Log?.Info(
                "grid",
                $"inferred {grid.Columns} columns and {grid.Rows} rows; if that is wrong, give --grid",
                ("grid", grid),
                ("spareCells", grid.Cells - _bag.Shreds)
            );
        }

        return new Puzzle(table, grid);
    }
}
