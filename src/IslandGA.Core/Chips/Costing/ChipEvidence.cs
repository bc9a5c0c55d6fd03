using System.Runtime.CompilerServices;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;
using static IslandGA.Core.Chips.Tables.ChipSizes;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Costing;

/// <summary>How well two edges fit.</summary>
/// <param name="Gain">The log-likelihood ratio of a true join against chance, in units of cost.</param>
/// <param name="Slip">The steps by which the edges would rather have their offset changed.</param>
internal readonly record struct Fit(int Gain, int Slip);

/// <summary>Works out the fit of any join from the table, and remembers it. Any thread may ask.</summary>
internal sealed class ChipEvidence(ChipTable table, FitCache? known = null)
{
    /// <summary>
    /// For chips that lie against their leanings or are of two shredders, and for a sheet's edge.
    /// </summary>
    private const int Undescribed = -20 * Unit;

    /// <summary>Offsets are looked at to the nearest half row, so that most questions have been asked before.</summary>
    private const int Grain = StepsOfRow / 2;

    /// <summary>
    /// In rows, as a standard deviation: how far a bent chip's edge strays from where the layout has it.
    /// </summary>
    private const double Stray = 1.2;

    /// <summary>
    /// Sameness is judged in stretches of so many rows, half a chip, as a rule or a margin may end on the way.
    /// </summary>
    private const int StretchOfSameness = 80;

    /// <summary>The share of sameness that is taken off. The rest still keeps white margins together.</summary>
    private const double SamenessDiscount = 0.9;

    /// <summary>The log of the chance that a true join lies so many grains from where the layout has it.</summary>
    private static readonly int[] Strain = [.. Enumerable.Range(0, (Play / Grain) + 1).Select(StrainOf)];

    /// <summary>What the lesser of two gains adds to the greater in log(exp + exp), by their difference.</summary>
    private static readonly int[] LogSums =
    [
        .. Enumerable
            .Range(0, 6 * Unit)
            .Select(gap => (int)Math.Round(Unit * Math.Log(1 + Math.Exp(-(double)gap / Unit)))),
    ];

    private readonly FitCache _known = known ?? new(table.Poses.Shreds);

    private readonly ILookup<Join, Correction> _corrections = table.Corrections.ToLookup(correction =>
        table.Usual(correction.Join) with
        {
            Offset = 0,
        }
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
        foreach (var join in changed.Select(correction => table.Usual(correction.Join)))
        {
            for (
                var grains = ((join.Offset - Play) / Grain) - 1;
                grains <= ((join.Offset + Play) / Grain) + 1;
                grains++
            )
            {
                _known.Forget(FitCache.KeyOf(join with { Offset = grains }));
            }
        }

        return new ChipEvidence(other, _known);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fit Of(Join join)
    {
        join = table.Usual(join);
        var grains = (int)Math.Round((double)join.Offset / Grain);
        var key = FitCache.KeyOf(join with { Offset = grains });
        if (!_known.TryFind(key, out var fit))
        {
            fit = WorkOut(join, grains);
            fit = fit with
            {
                Gain = Math.Clamp(fit.Gain + CorrectionOf(join, grains), -FitCache.MostGain, FitCache.MostGain),
            };
            _known.Keep(key, fit);
        }

        return fit with
        {
            Slip = fit.Slip + (grains * Grain) - join.Offset,
        };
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

    private static int StrainOf(int grains)
    {
        var deviations = (double)grains * Grain / StepsOfRow / Stray;
        var logDensity = (-deviations * deviations / 2) - Math.Log(Stray * Math.Sqrt(Math.Tau));
        return (int)Math.Round(Unit * logDensity);
    }

    private static int LogSum(int one, int other) =>
        Math.Max(one, other) + (Math.Abs(one - other) < LogSums.Length ? LogSums[Math.Abs(one - other)] : 0);

    private static int GainOf(ReadOnlySpan<short> one, ReadOnlySpan<short> other) =>
        EdgeProduct.Of(one, other) / (EdgeScale * EdgeScale / Unit);

    /// <summary>It holds as far from its own offset as the join does.</summary>
    private int CorrectionOf(Join join, int grains)
    {
        foreach (var correction in _corrections[join with { Offset = 0 }])
        {
            if (Math.Abs(correction.Join.Offset - (grains * Grain)) <= Play)
            {
                return correction.Gain;
            }
        }

        return 0;
    }

    private Fit WorkOut(Join join, int grains) =>
        (table.Sizes.MayJoin(join.Pose, join.Other), join.Side) switch
        {
            (false, _) => new Fit(Undescribed, 0),
            (true, Side.Right) => Alongside(join, grains),
            (true, _) => EndToEnd(join),
        };

    private Fit EndToEnd(Join join)
    {
        var (foot, head) = (table.EdgeOf(join.Pose, Side.Bottom), table.EdgeOf(join.Other, Side.Top));
        return new Fit(foot.Length == 0 || head.Length == 0 ? Undescribed : GainOf(foot, head), 0);
    }

    /// <summary>The evidence over all offsets within the play, each by its chance.</summary>
    private Fit Alongside(Join join, int grains)
    {
        var (right, left) = (table.EdgeOf(join.Pose, Side.Right), table.EdgeOf(join.Other, Side.Left));
        if (right.Length == 0 || left.Length == 0)
        {
            return new Fit(Undescribed, 0);
        }

        var offset = grains * Grain;
        var firstRow = (int)Math.Ceiling((double)(offset - Play) / StepsOfRow);
        Span<int> gains = stackalloc int[(int)Math.Floor((double)(offset + Play) / StepsOfRow) - firstRow + 1];
        var total = int.MinValue / 2;
        for (var index = 0; index < gains.Length; index++)
        {
            var row = firstRow + index;
            gains[index] = GainAt(right, left, row) + Strain[Math.Abs((row * StepsOfRow) - offset) / Grain];
            total = LogSum(total, gains[index]);
        }

        var meanRow = 0.0;
        for (var index = 0; index < gains.Length; index++)
        {
            meanRow += index * Math.Exp((double)(gains[index] - total) / Unit);
        }

        total -= Sameness(right, left, (int)Math.Round((double)offset / StepsOfRow));
        return new Fit(total, (int)Math.Round((firstRow + meanRow) * StepsOfRow) - offset);
    }

    /// <summary>
    /// What the ink of two edges would gain with their rows shuffled. Two margins, or two halves of a rule, agree row
    /// after row for one and the same reason, which is no evidence for this offset or this neighbour.
    /// </summary>
    private int Sameness(ReadOnlySpan<short> right, ReadOnlySpan<short> left, int rows)
    {
        var channels = table.Channels;
        EdgeProduct.CutToOverlap(ref right, ref left, rows, table.Channels);
        var count = right.Length / channels;
        var parts = (count + StretchOfSameness - 1) / StretchOfSameness;
        var sameness = 0.0;
        for (var part = 0; part < parts; part++)
        {
            var rowsOfPart = (count * part / parts * channels)..(count * (part + 1) / parts * channels);
            var shuffled = EdgeProduct.Shuffled(right[rowsOfPart], left[rowsOfPart], channels, table.InkChannels);
            sameness += Math.Max(0, shuffled);
        }

        return (int)(SamenessDiscount * sameness / (EdgeScale * EdgeScale / Unit));
    }

    private int GainAt(ReadOnlySpan<short> right, ReadOnlySpan<short> left, int rows)
    {
        EdgeProduct.CutToOverlap(ref right, ref left, rows, table.Channels);
        return GainOf(right, left);
    }
}
