namespace IslandGA.Core.Chips.Tables;

/// <summary>The chip that a shredder makes, wherever a strip neither starts nor ends.</summary>
/// <param name="Width">The distance between two blades.</param>
/// <param name="Pitch">Its length: the distance between two strokes of the tooth.</param>
internal readonly record struct WholeChip(int Width, int Pitch);
