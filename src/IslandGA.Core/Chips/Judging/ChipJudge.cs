using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using IslandGA.Core.Review;

namespace IslandGA.Core.Chips.Judging;

/// <summary>Judges the joins of chips by their seams and their rivals.</summary>
internal sealed class ChipJudge(ChipCosts costs, Proposals proposals) : IJudge
{
    /// <summary>The confidence of a seam that does not even lead its rivals.</summary>
    private const double Guess = 0.3;

    /// <summary>Fewer chips than this hold no sentence that could mislead, and stay where they fit best.</summary>
    private const int Sizeable = 8;

    /// <summary>
    /// In a bag, the chips of other pages are rivals too, and make most short seams look like guesses although they are
    /// true. There, only parts of some lines' height and several words' width are taken off.
    /// </summary>
    private const int SizeableInBag = 32;

    /// <summary>A true seam between two such parts is long, and seldom leaves doubt.</summary>
    private const double GuessInBag = 0.9;

    private readonly ChipConfidence _confidence = new(costs, proposals);

    public PoseSet Poses => costs.Table.Poses;

    public IEnumerable<FoundJoin> JoinsOf(Layout layout) =>
        _confidence.Of(layout).Select(found => new FoundJoin(found.Contact.Join, found.Confidence));

    public IEnumerable<Join> RivalsOf(Join join) => _confidence.RivalsOf(join);

    /// <summary>
    /// The layout, taken apart wherever two sizeable fragments are held together by nothing but a guess.
    /// </summary>
    public Layout WithoutGuesses(Layout layout)
    {
        var groups = new DisjointSets(layout.Cells.Length);
        var joins = _confidence.Of(layout);
        var (sizeable, guess) = costs.Table.IsBag ? (SizeableInBag, GuessInBag) : (Sizeable, Guess);
        var surestFirst = joins.OrderByDescending(found => (found.Confidence, costs.GainOf(found.Contact)));
        foreach (var (contact, confidence) in surestFirst)
        {
            var smaller = Math.Min(groups.SizeWith(contact.Cell), groups.SizeWith(contact.OtherCell));
            if (confidence > guess || smaller < sizeable)
            {
                groups.Unite(contact.Cell, contact.OtherCell);
            }
        }

        var sites = layout.Sites.Select((site, cell) => site with { Fragment = groups.LowestWith(cell) });
        return ChipArrangement.InReadingOrder([.. layout.Cells], [.. sites], Poses);
    }

    public bool AreSame(Join one, Join other) => costs.Sizes.AreSame(one, other);

    public bool Covers(Verdict verdict, Join join) =>
        costs.Sizes.AreSame(verdict.Join, join, verdict.Ruling == Ruling.Keep ? costs.Sizes.ToleranceOfKept : null);

    public IMergeFinder NewMergeFinder() => new ChipMergeFinder(costs, proposals);
}
