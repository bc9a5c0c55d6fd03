namespace IslandGA.Core.Archive;

public enum Outcome : byte
{
    /// <summary>The key was new, and is stored.</summary>
    Stored,

    /// <summary>The key was a duplicate. The answer's key is new, and is stored.</summary>
    Converted,

    /// <summary>The answer's key takes the offered one's place, and must be offered to its own partition.</summary>
    Moved,

    /// <summary>Every key with these first levels is known. The root can suggest others.</summary>
    PrefixComplete,

    /// <summary>No layout is left.</summary>
    Exhausted,

    /// <summary>The key is there already. It was only asked for or noted, and so is not converted.</summary>
    Known,
}

public readonly record struct Answer(Outcome Outcome, int[]? Key = null);
