using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Tables;

/// <summary>What a look at both sides of a join adds to the product of their descriptions.</summary>
/// <param name="Join">Read to the right or downwards. Turning it over leaves its offset as it is.</param>
/// <param name="Gain">In units of cost.</param>
internal readonly record struct Correction(Join Join, int Gain)
{
    public const int MostGain = 100 * ChipTable.Unit;
}
