using IslandGA.Core.Chips.Tables;

namespace IslandGA.Core.Chips.Composing;

/// <summary>Proposes ways to lay a patch beside another, or in the same strips.</summary>
/// <param name="lengthOfStrip">In steps, at most.</param>
internal sealed class Placements(ChipSizes sizes, int lengthOfStrip)
{
    /// <summary>One strip is in step at any height, and two often are by chance.</summary>
    private const int LeastInStep = 3;

    /// <summary>Of the shared strips. A fragment may have a few false chips at its rim.</summary>
    private const double LeastShareInStep = 0.6;

    /// <summary>Those at which the tooth has struck the strips that both have chips in at the same heights.</summary>
    public IEnumerable<Placement> InStep(Patch host, Patch guest)
    {
        var pitch = host.Whole.Pitch;
        for (var column = LeastInStep - guest.Columns.Length; column <= host.Columns.Length - LeastInStep; column++)
        {
            if (DropInStep(host, guest, column) is not { } inStep)
            {
                continue;
            }

            var (highest, lowest) = DropsOnSheet(host, guest);
            for (var drop = highest + Modulo(inStep - highest, pitch); drop <= lowest; drop += pitch)
            {
                yield return Settled(new Placement(host, guest, column, drop));
            }
        }
    }

    /// <summary>Those in the next strip on either side, at every height at which the two would touch.</summary>
    public IEnumerable<Placement> Abreast(Patch host, Patch guest)
    {
        var (highest, lowest) = DropsOnSheet(host, guest);
        var drops = Enumerable.Sequence(highest, Math.Max(highest, lowest), ChipSizes.Play / 2);
        var placements =
            from drop in drops
            where guest.Top + drop < host.Bottom && host.Top < guest.Bottom + drop
            from column in (int[])[-guest.Columns.Length, host.Columns.Length]
            select new Placement(host, guest, column, drop);
        return placements;
    }

    /// <summary>How far a length is from a whole number of pitches.</summary>
    public static int OffStep(int steps, int pitch) => Modulo(steps + (pitch / 2), pitch) - (pitch / 2);

    private static int Modulo(int steps, int pitch) => ((steps % pitch) + pitch) % pitch;

    /// <summary>Moved to where the chips that face each other are most nearly in step.</summary>
    private static Placement Settled(Placement rough)
    {
        var errors = rough
            .Facing()
            .Select(pair =>
                (pair.IsGuestBelow ? 1 : -1) * OffStep(pair.Lower.Top - pair.Upper.Bottom, rough.Host.Whole.Pitch)
            );
        return rough with { Drop = rough.Drop - errors.Median() };
    }

    private (int Highest, int Lowest) DropsOnSheet(Patch host, Patch guest)
    {
        var length = Math.Max(lengthOfStrip, host.Bottom - host.Top);
        return (host.Bottom - length - guest.Top, host.Top + length - guest.Bottom);
    }

    /// <summary>But for whole pitches. Null unless most of the shared strips agree on one.</summary>
    private int? DropInStep(Patch host, Patch guest, int column)
    {
        Span<int> drops = stackalloc int[guest.Phases.Length];
        var shared = 0;
        for (var own = Math.Max(0, -column); own < Math.Min(drops.Length, host.Phases.Length - column); own++)
        {
            if (host.Phases[column + own] - guest.Phases[own] is { } drop)
            {
                drops[shared++] = drop;
            }
        }

        // If most agree, one of the first few does.
        const int Tried = 6;
        var (pitch, play) = (host.Whole.Pitch, sizes.PlayOfEnds + ChipSizes.Play);
        foreach (var tried in drops[..Math.Min(shared, Tried)])
        {
            var agreeing = 0;
            foreach (var drop in drops[..shared])
            {
                agreeing += Math.Abs(OffStep(drop - tried, pitch)) <= play ? 1 : 0;
            }

            if (agreeing >= Math.Max(LeastInStep, LeastShareInStep * shared))
            {
                return tried;
            }
        }

        return null;
    }
}
