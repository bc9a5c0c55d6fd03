using IslandGA.Core.Layouts;

namespace IslandGA.Core.Evolution.Mutations;

/// <summary>The paper's three mutations, by the share of children that get each. A child gets at most one.</summary>
public sealed record Mutation(double HorizontalFlop = 0, double VerticalFlop = 0, double SwapTwo = 0)
{
    /// <summary>Shares that add up to one may do so only nearly.</summary>
    private const double Rounding = 1e-6;

    public bool IsValid =>
        HorizontalFlop >= 0
        && VerticalFlop >= 0
        && SwapTwo >= 0
        && HorizontalFlop + VerticalFlop + SwapTwo <= 1 + Rounding;

    internal void Apply(Layout layout, Rng random)
    {
        var (columns, rows, pages) = layout.Format;
        var draw = random.NextFraction();
        if (draw < HorizontalFlop)
        {
            Flop(layout.Page(random.Next(pages)), (1 + random.Next(rows - 1)) * columns);
        }
        else if (draw < HorizontalFlop + VerticalFlop)
        {
            var page = layout.Page(random.Next(pages));
            var line = 1 + random.Next(columns - 1);
            for (var row = 0; row < rows; row++)
            {
                Flop(page.Slice(row * columns, columns), line);
            }
        }
        else if (draw < HorizontalFlop + VerticalFlop + SwapTwo)
        {
            var (one, other) = (CellOfAnyShred(layout, random), CellOfAnyShred(layout, random));
            (layout.Cells[one], layout.Cells[other]) = (layout.Cells[other], layout.Cells[one]);
        }
    }

    /// <summary>Exchanges the parts before and after the split.</summary>
    private static void Flop(Span<int> cells, int split)
    {
        cells[..split].Reverse();
        cells[split..].Reverse();
        cells.Reverse();
    }

    private static int CellOfAnyShred(Layout layout, Rng random)
    {
        while (true)
        {
            if (random.Next(layout.Cells.Length) is var cell && layout.Cells[cell] != PoseSet.Blank)
            {
                return cell;
            }
        }
    }
}
