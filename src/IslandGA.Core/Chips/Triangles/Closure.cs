using IslandGA.Core.Chips.Tables;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>
/// How exactly the offsets in a true triangle add up. That is to a pixel or two, which tells far more of the lines of
/// text than two ends can.
/// </summary>
internal readonly struct Closure(ChipSizes sizes)
{
    private const float LeastSpread = 2;

    /// <summary>A tooth that tears early and late also frays the ends unevenly, by about this share of that.</summary>
    private const float ShareOfLengths = 1f / 3;

    private const float MostDeviations = 3;

    /// <summary>In steps, as a standard deviation.</summary>
    private readonly float _spread = Math.Max(LeastSpread, ShareOfLengths * (float)sizes.SpreadOfLengths);

    public bool Allows(int miss) => Math.Abs(miss) <= MostDeviations * _spread;

    /// <summary>From 0 to 1.</summary>
    public float ClosenessOf(int miss) => MathF.Exp(-miss * miss / (2 * _spread * _spread));
}
