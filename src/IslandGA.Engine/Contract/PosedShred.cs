using IslandGA.Scoring;

namespace IslandGA.Engine;

/// <summary>A shred lying one way up, as <see cref="SolveOptions.JoinCost"/> sees it.</summary>
/// <param name="Name">The name of its image.</param>
/// <param name="IsUpsideDown">Whether it has been turned by half a turn.</param>
/// <param name="Image">As it lies, straightened, and with dark ink on light paper.</param>
public sealed record PosedShred(string Name, bool IsUpsideDown, GreyImage Image);
