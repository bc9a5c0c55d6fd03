using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Triangles;

/// <summary>
/// One of the two ways in which three chips meet: two end to end, and a third on their right or on their left. Every
/// join of a page is in one triangle of each.
/// </summary>
/// <param name="Side">Where the third chip lies.</param>
/// <param name="Low">The berth that it takes on the upper chip, like the high one on the lower chip.</param>
internal sealed record Flank(Side Side, Berth Low, Berth High)
{
    public static readonly Flank[] Both =
    [
        new(Side.Right, Berth.LowRight, Berth.HighRight),
        new(Side.Left, Berth.LowLeft, Berth.HighLeft),
    ];

    /// <summary>A join that is read to the right, from the chip that has the other on this flank.</summary>
    public Join Outwards(Join join) => Side == Side.Right ? join : join.Reversed;
}

/// <summary>Three joins that bear each other out, by their places in a list.</summary>
/// <param name="Upper">That of the upper chip with the third one.</param>
/// <param name="Closeness">From 0 to 1: how well their offsets add up.</param>
internal readonly record struct Triangle(int Ends, int Upper, int Lower, float Closeness);
