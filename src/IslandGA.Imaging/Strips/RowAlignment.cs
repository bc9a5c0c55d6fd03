using IslandGA.Core;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// Measures how far the shreds of a finished layout lie out of line. Scoring cannot tell: it tries coarse shifts on
/// reduced pictures for all pairs, and its table, which is all that a checkpoint holds, keeps none of them.
/// </summary>
internal static class RowAlignment
{
    /// <summary>For each cell, how many pixels its shred has to go down.</summary>
    /// <param name="slack">The most that neighbours may be out of line.</param>
    public static int[] DropsOf(IReadOnlyList<Picture?> cells, int columns, int slack) =>
        slack <= 0 ? new int[cells.Count] : [.. cells.Chunk(columns).SelectMany(row => DropsIn(row, slack))];

    /// <summary>The middle shred stays where it is.</summary>
    private static IEnumerable<int> DropsIn(Picture?[] row, int slack)
    {
        var drops = new int[row.Length];
        for (var column = 1; column < row.Length; column++)
        {
            var seam = (row[column - 1], row[column]) is ({ } left, { } right) ? new Seam(left, right) : null;
            drops[column] = drops[column - 1] - (seam?.BestShift(slack, usual: slack) ?? 0);
        }

        var middle = drops.Median();
        return drops.Select(drop => drop - middle);
    }
}
