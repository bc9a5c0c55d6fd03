using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;

namespace IslandGA.Scoring.Chips;

/// <summary>
/// Tells the straight ends that were the top or the foot of a sheet from those that a tooth has torn. Any two of them
/// fit each other perfectly, and would stack one page on another.
/// </summary>
internal sealed class SheetEdges(ChipSet chips)
{
    /// <summary>No tear is so many times straighter than the usual one. Among clean cuts, no end is.</summary>
    private const float Straighter = 6;

    private readonly float _usual = Basis
        .Among(chips.Chips)
        .SelectMany(chip => new[] { RoughnessOf(chip.Outline.Head), RoughnessOf(chip.Outline.Foot) })
        .Median();

    public bool Include(int pose, Side side)
    {
        var poses = chips.Faces.Poses;
        var outline = chips.Chips[poses.ShredOf(pose)].Outline;
        var end = poses.Turned(side, poses.TurnOf(pose)) == Side.Top ? outline.Head : outline.Foot;
        return side.Axis == Axis.Down && Straighter * RoughnessOf(end) < _usual;
    }

    private static float RoughnessOf(float[] end) => TensorPrimitives.StdDev<float>(end);
}
