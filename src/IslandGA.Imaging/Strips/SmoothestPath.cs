using System.Numerics.Tensors;

namespace IslandGA.Imaging.Strips;

/// <summary>
/// By dynamic programming: one choice for each stretch of a seam, with the most merit less the price of the changes.
/// </summary>
internal static class SmoothestPath
{
    /// <param name="merits">For each stretch, that of each choice.</param>
    /// <param name="price">Of a change to the next choice. It grows with the square of the change.</param>
    public static int[] Through(float[][] merits, float price)
    {
        var (totals, origins) = (merits[0], new Stack<int[]>());
        foreach (var stretch in merits.Skip(1))
        {
            var (next, origin) = (new float[totals.Length], new int[totals.Length]);
            Array.Fill(next, float.NegativeInfinity);
            for (var to = 0; to < totals.Length; to++)
            {
                for (var from = 0; from < totals.Length; from++)
                {
                    var total = totals[from] - (price * (from - to) * (from - to)) + stretch[to];
                    if (total > next[to])
                    {
                        (next[to], origin[to]) = (total, from);
                    }
                }
            }

            totals = next;
            origins.Push(origin);
        }

        List<int> backwards = [TensorPrimitives.IndexOfMax(totals)];
        while (origins.TryPop(out var origin))
        {
            backwards.Add(origin[backwards[^1]]);
        }

        return [.. Enumerable.Reverse(backwards)];
    }
}
