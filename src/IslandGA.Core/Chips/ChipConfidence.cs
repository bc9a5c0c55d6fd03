using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips;

/// <summary>
/// How far each join between chips can be trusted. A join counts only for what it gains over its best rival, since a
/// rule or a margin fits in many places. It is as sure as the weakest cut through the layout that parts its two chips.
/// </summary>
internal sealed class ChipConfidence(ChipCosts costs, Proposals proposals)
{
    /// <summary>
    /// In nats: the lead at which a cut is as likely true as false. Fitted on real pages, like the caution.
    /// </summary>
    private const float EvenLead = 0.5f;

    /// <summary>
    /// The log odds that a nat of lead is worth. It is less than one, as the search has picked the luckiest joins.
    /// </summary>
    private const float Caution = 0.5f;

    /// <summary>Of an edge's proposals, so many of the best are weighed as rivals.</summary>
    private const int RivalsWeighed = 24;

    /// <summary>A gain that so many rivals reach is common.</summary>
    private const int ManyRivals = 8;

    private const int RivalsShownOfEachEdge = 2;

    private ChipSizes Sizes => costs.Sizes;

    /// <summary>Chips that only touch at a corner have no join.</summary>
    public (Contact Contact, double Confidence)[] Of(Layout layout)
    {
        var joins = Contact.AllIn(layout, Sizes).FindAll(contact => contact.IsJoin && !IsAtCorner(contact.Join));
        var links = joins.AsParallel().AsOrdered().Select(LinkOf).ToArray();
        var leads = Seams.WeakestCuts(links, layout.Cells.Length);
        return [.. joins.Zip(leads, (join, lead) => (join, 1 / (1 + Math.Exp(-Caution * (lead - EvenLead)))))];
    }

    public IEnumerable<Join> RivalsOf(Join join) =>
        OtherNeighbours(join)
            .Take(RivalsShownOfEachEdge)
            .Concat(OtherNeighbours(join.Reversed).Take(RivalsShownOfEachEdge).Select(rival => rival.Reversed))
            .OrderByDescending(rival => costs.Evidence.Of(rival).Gain);

    private bool IsAtCorner(Join join) =>
        join.Side.Axis == Axis.Across && Sizes.OverlapOf(join) < Sizes.Tolerance && costs.Pins.GainOf(join) == 0;

    /// <summary>
    /// What many rivals gain as well is no evidence. What only the best one gains beyond that is luck, which does not
    /// repeat itself all along a seam. A good join with better rivals tells nothing, and only a bad one speaks against
    /// its seam.
    /// </summary>
    private Link LinkOf(Contact contact)
    {
        var gain = (float)costs.GainOf(contact);
        var (one, other) = (RivalGains(contact.Join), RivalGains(contact.Join.Reversed));
        var common = Math.Max(one.ElementAtOrDefault(ManyRivals - 1), other.ElementAtOrDefault(ManyRivals - 1));
        var best = Math.Max(one.FirstOrDefault(), other.FirstOrDefault());
        var evidence = gain < 0 ? gain : Math.Max(gain - common, 0);
        var doubt = Math.Min(best - common, Math.Max(evidence, 0));
        return new Link(contact.Cell, contact.OtherCell, evidence / ChipTable.Unit, doubt / ChipTable.Unit);
    }

    /// <summary>
    /// What other neighbours would gain on the stretch of the first chip's edge that the join takes up.
    /// </summary>
    private float[] RivalGains(Join join)
    {
        float GainOf(Join rival) =>
            rival.Side.Axis == Axis.Down
                ? costs.GainInColumn(rival.Forward, gap: 0)
                : (float)costs.GainAlongside(rival.Forward)
                    * SharedStretch(join, rival)
                    / Math.Max(Sizes.OverlapOf(rival), 1);
        return [.. OtherNeighbours(join).Take(RivalsWeighed).Select(GainOf).Where(gain => gain > 0).OrderDescending()];
    }

    /// <summary>The steps of the first chip's edge that both neighbours would touch.</summary>
    private int SharedStretch(Join one, Join other)
    {
        var half = Sizes.LengthOf(one.Pose) / 2;
        var oneHalf = Sizes.LengthOf(one.Other) / 2;
        var otherHalf = Sizes.LengthOf(other.Other) / 2;
        var top = Math.Max(-half, Math.Max(one.Offset - oneHalf, other.Offset - otherHalf));
        var bottom = Math.Min(half, Math.Min(one.Offset + oneHalf, other.Offset + otherHalf));
        return bottom - top;
    }

    /// <summary>The proposals that would take the other chip's place, the best first.</summary>
    private IEnumerable<Join> OtherNeighbours(Join join)
    {
        var poses = Sizes.Poses;
        var turn = poses.TurnOf(join.Pose);
        bool Displaces(Join rival) =>
            join.Side.Axis == Axis.Down || 2 * SharedStretch(join, rival) > Sizes.OverlapOf(join);
        return proposals
            .At(poses.ShredOf(join.Pose), poses.Turned(join.Side, turn))
            .Select(rival => rival.Turned(turn, poses))
            .Where(rival => Displaces(rival) && !Sizes.AreSame(join, rival));
    }
}
