using IslandGA.Core.Layouts;

namespace IslandGA.Core.Review;

/// <summary>Says how far the joins of one kind of cut can be trusted, and what else might be true.</summary>
internal interface IJudge
{
    PoseSet Poses { get; }

    /// <summary>Every join of a layout, read to the right or downwards, with the chance that it is true.</summary>
    IEnumerable<FoundJoin> JoinsOf(Layout layout);

    /// <summary>
    /// The likeliest other joins for the paper that this one takes up on either side, the likeliest first.
    /// </summary>
    IEnumerable<Join> RivalsOf(Join join);

    /// <summary>Whether the two are one join, read from either shred and in any turn of their page.</summary>
    bool AreSame(Join one, Join other);

    /// <summary>
    /// Whether a verdict is about a join. A kept one may have moved further than an eye would overlook.
    /// </summary>
    bool Covers(Verdict verdict, Join join) => AreSame(verdict.Join, join);

    /// <summary>The layout, taken apart wherever only a guess holds it together, if its shreds can lie apart.</summary>
    Layout WithoutGuesses(Layout layout) => layout;

    IMergeFinder NewMergeFinder();
}
