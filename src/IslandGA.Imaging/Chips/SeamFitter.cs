using System.Runtime.CompilerServices;

namespace IslandGA.Imaging.Chips;

/// <summary>
/// Bends the chips of a page back until their tears meet. Unbending has taken the tears' own slow waves out along with
/// the bow, and only the neighbours tell the two apart.
/// </summary>
internal static class SeamFitter
{
    private const int Sweeps = 16;

    /// <summary>In widths. Paper does not bend within a shorter stretch.</summary>
    private const float Stiffness = 0.5f;

    /// <summary>In widths. Two edges that lie further apart are a bite or an end, and do not pull.</summary>
    private const float WidestGap = 0.2f;

    /// <summary>How firmly a row stays in its strip, against the pull of one neighbour.</summary>
    private const float Anchor = 0.05f;

    /// <summary>For each chip and each row of its picture, how many pixels it moves to the right.</summary>
    public static float[][] ShiftsOf(IReadOnlyList<LaidChip> chips)
    {
        var strips = chips.Index().ToLookup(chip => chip.Item.Left, chip => chip.Index);
        int[] Beside(LaidChip laid, int side) =>
            [.. strips[laid.Left + (side * laid.Outline.Width)].Where(other => laid.SharesRowsWith(chips[other]))];
        var neighbours = chips.Select(laid => (Left: Beside(laid, -1), Right: Beside(laid, 1))).ToArray();
        var shifts = chips.Select(laid => new float[laid.Outline.Height]).ToArray();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var (index, laid) in chips.Index())
            {
                var (pulls, weights) = (new float[laid.Outline.Height], new float[laid.Outline.Height]);
                Array.Fill(weights, Anchor);
                Array.ForEach(neighbours[index].Left, other => Pull(laid, chips[other], shifts[other], pulls, weights));
                Array.ForEach(neighbours[index].Right, other =>
                    Pull(laid, chips[other], shifts[other], pulls, weights)
                );
                Balance(pulls, weights, Math.Max(1, (int)(Stiffness * laid.Outline.Width)), shifts[index]);
            }
        }

        return shifts;
    }

    /// <summary>Adds, for each row that the two share, the shift that would make their edges meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pull(LaidChip laid, LaidChip other, float[] otherShifts, float[] pulls, float[] weights)
    {
        var (own, theirs) =
            other.Left > laid.Left
                ? (laid.Outline.Rights, other.Outline.Lefts)
                : (laid.Outline.Lefts, other.Outline.Rights);
        var (drop, widest) = (other.Top - laid.Top, WidestGap * laid.Outline.Width);
        for (var y = Math.Max(0, drop); y < Math.Min(own.Length, drop + theirs.Length); y++)
        {
            var gap = other.Left - laid.Left + theirs[y - drop] - own[y];
            if (Math.Abs(gap) < widest)
            {
                pulls[y] += gap + otherShifts[y - drop];
                weights[y]++;
            }
        }
    }

    /// <summary>Each row's shift becomes the mean pull on the rows within reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Balance(float[] pulls, float[] weights, int reach, float[] shifts)
    {
        var (pull, weight) = (0.0, 0.0);
        for (var y = -reach; y < shifts.Length; y++)
        {
            var (entering, leaving) = (y + reach, y - reach - 1);
            pull += (entering < pulls.Length ? pulls[entering] : 0) - (leaving >= 0 ? pulls[leaving] : 0);
            weight += (entering < pulls.Length ? weights[entering] : 0) - (leaving >= 0 ? weights[leaving] : 0);
            if (y >= 0)
            {
                shifts[y] = (float)(pull / weight);
            }
        }
    }
}
