using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Costing.EdgeFitter;
using static IslandGA.Core.Chips.Tables.ChipSizes;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Costing;

/// <summary>
/// The fit of any join: that of its edges, and the referee's correction. It is remembered. Any thread may ask.
/// </summary>
internal sealed class ChipEvidence(ChipTable table, FitCache? known = null)
{
    private readonly EdgeFitter _fitter = new(table);
    private readonly FitCache _known = known ?? new(table.Poses.Shreds);
    private readonly ILookup<Join, Correction> _corrections = table.Corrections.ToLookup(correction =>
        AtAnyOffset(table.Usual(correction.Join))
    );

    public ChipTable Table => table;

    /// <summary>Takes this one's place for another table. What it knows is kept, as far as that still holds.</summary>
    public ChipEvidence For(ChipTable other)
    {
        if (other.Edges != table.Edges)
        {
            return new ChipEvidence(other);
        }

        var changed = other.Corrections.ToHashSet();
        changed.SymmetricExceptWith(table.Corrections);
        foreach (var correction in changed)
        {
            ForgetAround(table.Usual(correction.Join));
        }

        return new ChipEvidence(other, _known);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fit Of(Join join)
    {
        join = table.Usual(join);
        var grains = (int)Math.Round((double)join.Offset / Grain);
        var key = KeyOf(join, grains);
        if (!_known.TryFind(key, out var fit))
        {
            fit = WorkOut(join, grains);
            _known.Keep(key, fit);
        }

        var rounding = (grains * Grain) - join.Offset;
        return new Fit(fit.Gain, fit.Slip + rounding);
    }

    /// <summary>The nats of many joins, on all cores and in another order.</summary>
    public ScoredJoin[] Scored(Join[] joins)
    {
        // Joins of one chip follow each other, so that its edge stays in the cache.
        Join[] sorted = [.. joins.OrderBy(join => join.Pose)];
        var scored = new ScoredJoin[sorted.Length];
        Cores.ForEach(sorted.Length, index => scored[index] = new(sorted[index], (float)Of(sorted[index]).Gain / Unit));
        return scored;
    }

    private static Join AtAnyOffset(Join join) => join with { Offset = 0 };

    private static long KeyOf(Join join, int grains) => FitCache.KeyOf(join with { Offset = grains });

    private Fit WorkOut(Join join, int grains)
    {
        var (gain, slip) = _fitter.Of(join, grains);
        return new Fit(Math.Clamp(gain + CorrectionOf(join, grains), -FitCache.MostGain, FitCache.MostGain), slip);
    }

    /// <summary>At every offset that a correction of the join reaches.</summary>
    private void ForgetAround(Join join)
    {
        var (first, last) = (((join.Offset - Play) / Grain) - 1, ((join.Offset + Play) / Grain) + 1);
        for (var grains = first; grains <= last; grains++)
        {
            _known.Forget(KeyOf(join, grains));
        }
    }

    /// <summary>It holds as far from its own offset as the join does.</summary>
    private int CorrectionOf(Join join, int grains)
    {
        foreach (var correction in _corrections[AtAnyOffset(join)])
        {
            if (Math.Abs(correction.Join.Offset - (grains * Grain)) <= Play)
            {
                return correction.Gain;
            }
        }

        return 0;
    }
}
