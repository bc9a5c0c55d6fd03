using IslandGA.Core.Layouts;
using IslandGA.Core.Puzzles;

namespace IslandGA.Core.Bags;

/// <summary>A page or a fragment of a bag, and how far the search has got with it.</summary>
internal sealed class Piece(Layout layout, PoseSet poses)
{
    public Layout Layout => layout;

    /// <summary>Ascending; none on an empty page.</summary>
    public int[] Shreds { get; } = [.. layout.Placed.Select(poses.ShredOf).Order()];

    /// <summary>Whether it has come out of a focus that was searched to the end.</summary>
    public bool IsSearched { get; set; }

    /// <summary>Whether an earlier job has searched it as it is.</summary>
    public bool IsInherited { get; set; }

    /// <summary>Whether it has nothing more to ask for. Another piece may still ask for it.</summary>
    public bool IsSettled { get; set; }

    /// <summary>
    /// Whether it is in a focus just now. It can be in one only, so the islands' results never conflict.
    /// </summary>
    public bool IsTaken { get; set; }

    /// <summary>Worked out when they are first needed.</summary>
    public Wish[]? Wishes { get; set; }
}
