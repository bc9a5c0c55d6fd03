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

    /// <summary>
    /// Whether the columns are strips that were cut across: each then lies out of line as a whole, and not each of its
    /// shreds by itself.
    /// </summary>
    public static bool AreColumnsStrips(IReadOnlyList<Picture?> cells, int columns, int slack)
    {
        const int Steadier = 4;
        var shifts =
            slack <= 0
                ? []
                : cells.Chunk(columns).AsParallel().AsOrdered().SelectMany(row => ShiftsIn(row, slack)).ToArray();
        var changes = shifts
            .Zip(shifts.Skip(columns - 1), (upper, lower) => upper - lower)
            .OfType<int>()
            .Select(Math.Abs)
            .ToArray();
        return changes.Length > 0 && changes.Median() <= Math.Max(1, slack / Steadier);
    }

    /// <summary>The middle shred stays where it is.</summary>
    private static IEnumerable<int> DropsIn(Picture?[] row, int slack)
    {
        var sum = 0;
        int[] drops = [0, .. ShiftsIn(row, slack).Select(shift => sum -= shift ?? 0)];
        var middle = drops.Median();
        return drops.Select(drop => drop - middle);
    }

    /// <summary>For each seam of a row. Null where its ink does not tell.</summary>
    private static IEnumerable<int?> ShiftsIn(Picture?[] row, int slack) =>
        row.Zip(row.Skip(1), (left, right) =>
            left is null || right is null ? null : new Seam(left, right).BestShift(slack, usual: slack)
        );
}
