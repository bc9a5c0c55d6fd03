using IslandGA.Core.Layouts;

namespace IslandGA.Engine;

/// <summary>Two shreds that touch, by the names of their images.</summary>
/// <param name="Shred">The name of one.</param>
/// <param name="Side">The side of it on which the other lies.</param>
/// <param name="Neighbour">The name of the other.</param>
public sealed record NamedJoin(string Shred, Side Side, string Neighbour)
{
    /// <summary>The degrees by which the shred's image is turned clockwise.</summary>
    public int Rotation { get; init; }

    /// <summary>The same for the neighbour's.</summary>
    public int NeighbourRotation { get; init; }

    /// <summary>Between chips: how many pixels lower the centre of the neighbour's image lies.</summary>
    public double? Offset { get; init; }

    /// <summary>In a result: the chance that the join is true. From 0.95 it counts as sure. Pins need none.</summary>
    public double Confidence { get; init; }
}
