namespace IslandGA.Core.Layouts;

/// <summary>A join of a layout, read to the right or downwards, with the chance that it is true.</summary>
internal sealed record FoundJoin(Join Join, double Confidence)
{
    public bool IsSure => Confidence >= Costs.Confidence.Sure;
}
