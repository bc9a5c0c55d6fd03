namespace IslandGA.Core.Evolution;

[Flags]
public enum StartKinds
{
    Fragments = 1,
    Rows = 2,
    Prim = 4,
}

[Flags]
public enum CrossoverKinds
{
    Fragment = 1,
    Horizontal = 2,
    Vertical = 4,
}

public enum ReplacementKind
{
    Crowding,
    Elitist,
}
