namespace IslandGA.Scoring;

/// <summary>What the blade and the scanner did to the cuts of one axis.</summary>
/// <param name="Loss">The pixels that are missing between two neighbours.</param>
/// <param name="Slack">How many pixels two neighbours may be out of line along the cut.</param>
/// <param name="IsRough">Whether the edges are frayed, so that the loss varies along them and their ink fades.</param>
public readonly record struct Wear(int Loss, int Slack, bool IsRough = false)
{
    /// <summary>The networks tolerate a pixel either way, so every second shift is enough.</summary>
    private const int ShiftStep = 2;

    /// <summary>Zero first.</summary>
    internal int[] Shifts =>
        [
            .. Enumerable
                .Range(-Slack / ShiftStep, (2 * Slack / ShiftStep) + 1)
                .Select(step => step * ShiftStep)
                .OrderBy(Math.Abs),
        ];
}
