using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips;

/// <summary>
/// A shredder's teeth sit on its shafts in a pattern, so neighbouring strips are chopped at some offsets more often
/// than at others.
/// </summary>
/// <param name="Gains">
/// For equal parts of the pitch, the log odds of such an offset against any. None if it is not known.
/// </param>
internal sealed record ShredderPhases(int[] Gains)
{
    public const int MostGain = 10 * ChipTable.Unit;

    public static readonly ShredderPhases Unknown = new([]);

    private const int Parts = 32;

    /// <summary>
    /// Of the pitch, as a standard deviation: how far the tears and the pattern itself let an offset stray.
    /// </summary>
    private const double Blur = 0.05;

    /// <summary>
    /// So many joins at no offset in particular are counted in, which keeps the first few from proving a pattern.
    /// </summary>
    private const double Imagined = 12;

    /// <summary>From joins that are known to be true. Only those between two whole chips show a phase.</summary>
    public static ShredderPhases Of(IEnumerable<Join> joins, ChipSizes sizes)
    {
        var phases = joins
            .Where(join => join.Side.Axis == Axis.Across && sizes.IsWhole(join.Pose) && sizes.IsWhole(join.Other))
            .Select(join => PhaseOf(join.Forward, sizes))
            .ToArray();
        int GainAt(int part)
        {
            var density = phases.Sum(phase => Bell(Math.IEEERemainder(phase - ((part + 0.5) / Parts), 1)));
            return (int)(ChipTable.Unit * Math.Log((density + Imagined) / (phases.Length + Imagined)));
        }

        return phases.Length == 0 ? Unknown : new([.. Enumerable.Range(0, Parts).Select(GainAt)]);
    }

    /// <summary>The two neighbours along an edge lie at one phase, so they share its gain.</summary>
    /// <param name="join">Read to the right.</param>
    public int GainOf(Join join, ChipSizes sizes) =>
        Gains.Length > 0 && sizes.IsWhole(join.Pose) && sizes.IsWhole(join.Other)
            ? Gains[(int)(PhaseOf(join, sizes) * Gains.Length)] * sizes.OverlapOf(join) / sizes.Pitch
            : 0;

    /// <summary>From 0 to 1. Turning the page leaves it as it is.</summary>
    private static double PhaseOf(Join join, ChipSizes sizes) =>
        (double)(((join.Offset % sizes.Pitch) + sizes.Pitch) % sizes.Pitch) / sizes.Pitch;

    private static double Bell(double distance) =>
        Math.Exp(-distance * distance / (2 * Blur * Blur)) / (Blur * Math.Sqrt(Math.Tau));
}
