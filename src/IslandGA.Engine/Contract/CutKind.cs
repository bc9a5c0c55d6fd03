namespace IslandGA.Engine;

/// <summary>How a shredder has cut.</summary>
public enum CutKind
{
    /// <summary>The shapes of the shreds are to tell.</summary>
    Auto,

    /// <summary>Into rows and columns. Strips are a grid of one row.</summary>
    Grid,

    /// <summary>Into chips, whose cuts across are staggered from strip to strip.</summary>
    Chips,
}
