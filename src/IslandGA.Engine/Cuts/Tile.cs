using System.Numerics;

namespace IslandGA.Engine.Cuts;

/// <summary>A shred among a few others that are shown by themselves, and the pixel at which its middle lies.</summary>
internal readonly record struct Tile(int Pose, Vector2 Middle)
{
    public Tile Moved(Vector2 shift) => this with { Middle = Middle + shift };
}
