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
    private readonly GridBag _bag;
    private readonly ScoringContext _context;
    private readonly SolvePlan _plan;
    private readonly PageFormat[] _grids;

    /// <summary>Null under the paper's cost.</summary>
    private readonly LearnedCost? _cost;

    public GridScorer(GridBag bag, SolvePlan plan, ScoringContext context)
    {
        (_bag, _context, _plan) = (bag, context, plan);
        _grids =
            plan.Grid is { } given ? [given]
            : plan.Pages is null && bag.Grid.AreStrips ? [new PageFormat(bag.Shreds, 1)]
            : GridInference.Candidates(bag.Shreds, plan.Pages ?? 1, bag.Grid.Shapes.Aspect);
        _cost = plan.Cost == CostKind.Mismatch ? null : Learn(plan.Search.Seed);
    }

    public int Slack => _cost?.WearOf(Axis.Across).Slack ?? 0;

    public Func<Solution, Puzzle>? Rescore => _cost is { } cost ? scouted => Refined(cost, scouted) : null;

    public Puzzle Score() => InBestGrid(_cost?.Table(_bag.HoleShareIn(_grids[0])) ?? MismatchCost.TableFor(_bag.InGrey()));

    private Puzzle Refined(LearnedCost cost, Solution scouted)
    {
        var format = scouted.Puzzle.Format;
        cost.Refine(scouted.Best.Layout);
        return new Puzzle(cost.Table(_bag.SortsItself(_plan, format) ? 0 : _bag.HoleShareIn(format)), format);
    }

    private LearnedCost Learn(ulong seed)
    {
        _context.OnPhase("learning");
        var axes = new PageFormat(_grids.Max(grid => grid.Columns), _grids.Max(grid => grid.Rows));
        var cost = new LearnedCost(_bag.InGrey(), axes, seed, _context.NewAllowance());
        var (across, down) = (cost.WearOf(Axis.Across), cost.WearOf(Axis.Down));
        _context.Log?.Info(
            "wear",
            "estimated pixels",
            ("lossAcross", across.Loss),
            ("slackAcross", across.Slack),
            ("lossDown", down.Loss),
            ("slackDown", down.Slack)
        );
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
