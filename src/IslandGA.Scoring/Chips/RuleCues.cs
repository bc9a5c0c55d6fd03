using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Numbers for a chip's ends whose product speaks against a join that would put ruled lines out of step. Lines in step
/// score zero, as they are so in many places. Along the long edges, the network sees them run on.
/// </summary>
internal sealed class RuleCues(ChipSet chips)
{
    /// <summary>In nats: the most that speaks against two ends whose ruled lines are out of step.</summary>
    private const float OutOfStep = 8;

    /// <summary>In widths, as a standard deviation: how much paper two torn ends lack or have twice.</summary>
    private const float SpreadOfTear = 0.1f;

    /// <summary>The places between two lines that an end is told apart by.</summary>
    private const int Places = 48;

    /// <summary>In rows: how far ruled lines let a join slide.</summary>
    private const float PlayOfLines = 4;

    private readonly float? _pitch = chips.Chips.FirstOrDefault(chip => chip.Rules is not null)?.Rules?.Pitch;

    /// <summary>
    /// In nats. Lines leave two fragments so many fewer ways to lie, which makes each of those likelier.
    /// </summary>
    public float MergeRebate => _pitch is { } pitch ? MathF.Log(Math.Max(1, pitch / PixelsOfRow / PlayOfLines)) : 0;

    private float PixelsOfRow => SideView.PixelsOfRow * chips.Scale;

    /// <summary>
    /// One for each place between two lines. A head has 1 at its own place, and a foot has the nats that it gives a
    /// head at each. So their product picks out the foot's word on this head.
    /// </summary>
    public float[] OfEnd(GreyChip chip, bool isFoot)
    {
        if (chip.Rules is not { } rules)
        {
            return new float[_pitch is null ? 0 : Places];
        }

        var (end, step) = (isFoot ? chip.Outline.Bottom : chip.Outline.Top, rules.Pitch / Places);
        float Mark(float distance) => Math.Max(0, 1 - (distance / step));
        float Penalty(float distance)
        {
            var deviations = distance / (SpreadOfTear * chip.Width);
            return -Math.Min(deviations * deviations / 2, OutOfStep);
        }

        var distances = Enumerable
            .Range(0, Places)
            .Select(place => Math.Abs(rules.DistanceOf(0.5f, end - (place * step))));
        return [.. isFoot ? distances.Select(Penalty) : distances.Select(Mark)];
    }
}
