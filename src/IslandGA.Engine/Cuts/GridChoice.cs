using IslandGA.Core;
using IslandGA.Core.Costs;
using IslandGA.Core.Evolution;
using IslandGA.Core.Grids;
using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Puzzles;
using IslandGA.Engine.Planning;

namespace IslandGA.Engine.Cuts;

/// <summary>The grids that a bag's shreds could make, of which a cost table picks one.</summary>
internal sealed class GridChoice(GridBag bag, SolvePlan plan, ScoringContext context)
{
    /// <summary>The likeliest first.</summary>
    public PageFormat[] Candidates { get; } =
        plan switch
        {
            { Grid: { } given } => [given],
            { Pages: null } when bag.Grid.AreStrips => [new PageFormat(bag.Shreds, 1)],
            _ => GridInference.Candidates(bag.Shreds, plan.Pages ?? 1, bag.Grid.Shapes.Aspect),
        };

    public IPuzzle PuzzleOf(CostTable table)
    {
        var grid = BestUnder(table);
        context.Stages.Interrupt.ThrowIfCancellationRequested();
        if (bag.SortsItself(plan, grid))
        {
            var message =
                "inferred a bag of pages, whose number and sizes the joins will tell; "
                + $"if that is wrong, give {OptionNames.Pages} 1";
            context.Log.Info("grid", message, ("room", $"{grid}x{grid.Pages}"));
        }
        else if (plan.Grid is null)
        {
            var message =
                $"inferred {grid.Columns} columns and {grid.Rows} rows; if that is wrong, give {OptionNames.Grid}";
            context.Log.Info("grid", message, ("grid", grid), ("spareCells", grid.Cells - bag.Shreds));
        }

        return new GridPuzzle(new Puzzle(table, grid));
    }

    private PageFormat BestUnder(CostTable table)
    {
        var mayBeBag = plan is { Grid: null, Pages: null } && Candidates.Any(format => format.Rows > 1);
        if (mayBeBag)
        {
            return BagInference.Choose(table, Candidates, bag.Shreds, bag.Grid.Shapes.Aspect, context.Stages.Interrupt);
        }

        return Candidates is [var only] ? only : GridInference.Choose(table, Candidates, context.Stages.Interrupt);
    }
}
