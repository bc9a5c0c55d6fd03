using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Growing;

/// <summary>What of a bag's edges still lacks a neighbour.</summary>
internal static class OpenParts
{
    /// <summary>Less than this share of a whole chip's length tells too little to be looked up.</summary>
    private const double Shortest = 0.15;

    /// <summary>The table with those edges alone. Their rows that have a neighbour are zero.</summary>
    public static ChipTable Of(ChipTable table, ChipFragments fragments)
    {
        var leastRows = Shortest * table.Sizes.Pitch / ChipSizes.StepsOfRow;
        short[] OpenPartOf(int pose, Side side)
        {
            var edge = table.EdgeOf(pose, side);
            if (edge.Length == 0 || fragments.IsCovered(pose, side))
            {
                return [];
            }

            var rows = side.Axis == Axis.Across ? edge.Length / table.Channels : 0;
            var taken = Enumerable.Range(0, rows).Where(row => fragments.IsTaken(pose, side, row, rows)).ToList();
            if (taken.Count == 0)
            {
                return edge;
            }

            if (rows - taken.Count < leastRows)
            {
                return [];
            }

            short[] open = [.. edge];
            taken.ForEach(row => Array.Clear(open, row * table.Channels, table.Channels));
            return open;
        }

        return table.WithEdges(OpenPartOf);
    }
}
