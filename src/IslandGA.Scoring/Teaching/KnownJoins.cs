using IslandGA.Core;
using IslandGA.Scoring.Edges;

namespace IslandGA.Scoring.Teaching;

/// <summary>A chip whose place is known.</summary>
/// <param name="Middle">Its height on the page, in the networks' pixels.</param>
internal sealed record KnownChip(int Strip, float Middle, ChipViews Views)
{
    /// <summary>In the networks' pixels.</summary>
    public int Length => Views.Right.Length - (2 * EdgeShape.OfSides.Margin);

    public float Top => Middle - (Length / 2f);

    public float Bottom => Middle + (Length / 2f);
}

/// <summary>Two chips that were torn from each other: the one on the left, or above, and the other.</summary>
internal sealed record TrueJoin(KnownChip First, KnownChip Second)
{
    /// <summary>Of the stretch that two chips side by side have in common.</summary>
    public float Top { get; } = Math.Max(First.Top, Second.Top);

    public float Bottom { get; } = Math.Min(First.Bottom, Second.Bottom);

    public Facing Facing => new(Rim.Of(First.Views.Right), Rim.Of(Second.Views.Left), Second.Middle - First.Middle);
}

/// <summary>What the networks can learn from: the true joins of a simulated page, or the sure ones of a bag.</summary>
/// <param name="Kinships">For each cue of the outline, how far the two sides of these tears agree.</param>
/// <param name="Quarters">The clockwise quarter turns of their text. Null if that is not to be learned.</param>
internal sealed record KnownJoins(TrueJoin[] Sides, TrueJoin[] Ends, float[] Kinships, int? Quarters)
{
    /// <summary>Most of the chips have so many rows, or more.</summary>
    public int UsualRows { get; } =
        (int)(Sides.Select(join => join.First.Length).UsualLength() * 0.85f / SideView.PixelsOfRow);
}
