using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Costs;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Judging;

/// <summary>
/// How far each join between chips can be trusted. It is as sure as the weakest cut through the layout that parts its
/// two chips, and it can be wrong in two ways: a rival is the true neighbour, as on a form that repeats itself, or the
/// true neighbour is not in the bag at all.
/// </summary>
internal sealed class ChipConfidence(ChipCosts costs, Proposals proposals)
{
    /// <summary>In nats: the lead over its rivals at which a cut is as likely true as false.</summary>
    private const float EvenLead = 0.5f;

    /// <summary>In nats beyond the price of a merge: what the luckiest strangers gain where no neighbour is.</summary>
    private const float LuckOfStrangers = 3;

    /// <summary>
    /// In nats: what strangers gain again with each row of a long seam, three for the edge of a usual chip.
    /// </summary>
    private const float LuckOfRow = 3f / 160;

    /// <summary>In nats: how far the best rival gets beyond the common ones by luck. The rest is a likeness.</summary>
    private const float LuckOfRival = 5;

    /// <summary>
    /// A rival whose edge correlates so well with the neighbour's is a copy of it, and owes nothing to luck.
    /// </summary>
    private const double LikenessOfCopy = 0.85;

    /// <summary>
    /// The log odds that a nat is worth. It is less than one, as the search has picked the luckiest joins.
    /// </summary>
    private const float Caution = 0.5f;

    /// <summary>
    /// Strangers hang together in chains, and a page closes a loop or more with each chip. These are the log odds that
    /// a loop for each chip is worth, and the loops at which a fragment tells nothing.
    /// </summary>
    private const double WorthOfLoops = 2;
    private const double EvenLoops = 0.7;

    /// <summary>
    /// So many chips without a loop are counted in, or a few that happen to meet would look like a page.
    /// </summary>
    private const int ImaginedChips = 4;

    /// <summary>
    /// Of an edge's proposals, so many of the best are weighed as rivals. What the last gains is common.
    /// </summary>
    private const int RivalsWeighed = 24;

    private const int RivalsShownOfEachEdge = 2;

    private ChipSizes Sizes => costs.Sizes;

    /// <summary>Chips that only touch at a corner have no join.</summary>
    public (Contact Contact, double Confidence)[] Of(Layout layout)
    {
        var joins = Contact.AllIn(layout, Sizes).FindAll(contact => contact.IsJoin && !IsAtCorner(contact.Join));
        var links = joins.AsParallel().AsOrdered().Select(LinkOf).ToArray();
        var leads = Seams.WeakestCuts(links, layout.Cells.Length);
        var bonds = Seams.WeakestCuts(joins.ConvertAll(BondOf), layout.Cells.Length);
        var loops = joins
            .GroupBy(join => layout.Sites[join.Cell].Fragment)
            .ToDictionary(fragment => fragment.Key, fragment => LoopsOfChip([.. fragment]));
        var ofStrangers = ((float)costs.Table.MergeCost / ChipTable.Unit) + LuckOfStrangers;
        double ConfidenceOf(Contact join, int index)
        {
            var oddsOfRival = Math.Exp(Caution * (EvenLead - leads[index]));
            var oddsOfNone = Math.Exp(Caution * (ofStrangers - bonds[index]));
            var ofFragment = WorthOfLoops * (loops[layout.Sites[join.Cell].Fragment] - EvenLoops);
            return Statistics.ChanceOf(ofFragment - Math.Log(oddsOfRival + oddsOfNone));
        }

        return [.. joins.Select((join, index) => (join, ConfidenceOf(join, index)))];
    }

    public IEnumerable<Join> RivalsOf(Join join) =>
        OtherNeighbours(join)
            .Take(RivalsShownOfEachEdge)
            .Concat(OtherNeighbours(join.Reversed).Take(RivalsShownOfEachEdge).Select(rival => rival.Reversed))
            .OrderByDescending(rival => costs.Evidence.Of(rival).Gain);

    private static double LoopsOfChip(Contact[] fragment)
    {
        var chips = fragment.SelectMany(join => new[] { join.Cell, join.OtherCell }).Distinct().Count();
        return (double)(fragment.Length - chips + 1) / (chips + ImaginedChips);
    }

    /// <summary>
    /// A chip that an examiner has placed may fit its other neighbours badly, for the very stain or fold that kept it
    /// from being found. That says nothing against the seams round it.
    /// </summary>
    private float GainOf(Contact contact) =>
        costs.Pins.Hold(contact.Join) ? Math.Max(costs.GainOf(contact), 0) : costs.GainOf(contact);

    private Link BondOf(Contact contact)
    {
        var gain = GainOf(contact) / ChipTable.Unit;
        var rows = contact.Join.Side.Axis == Axis.Across ? Sizes.OverlapOf(contact.Join) / ChipSizes.StepsOfRow : 0;
        return new Link(contact.Cell, contact.OtherCell, gain - Math.Clamp(LuckOfRow * rows, 0, Math.Max(gain, 0)));
    }

    private bool IsAtCorner(Join join) =>
        join.Side.Axis == Axis.Across && Sizes.OverlapOf(join) < Sizes.Tolerance && costs.Pins.GainOf(join) == 0;

    /// <summary>
    /// What many rivals gain as well is no evidence. What only the best one gains beyond that is luck, which does not
    /// repeat itself all along a seam. A good join with better rivals tells nothing, and only a bad one speaks against
    /// its seam.
    /// </summary>
    private Link LinkOf(Contact contact)
    {
        var gain = GainOf(contact);
        var (one, other) = (RivalGains(contact.Join), RivalGains(contact.Join.Reversed));
        var best = Math.Max(one.FirstOrDefault(), other.FirstOrDefault());
        var last = Math.Max(one.ElementAtOrDefault(RivalsWeighed - 1), other.ElementAtOrDefault(RivalsWeighed - 1));
        var isCopied = HasCopy(contact.Join) || HasCopy(contact.Join.Reversed);
        var common = Math.Max(Math.Max(last, best - (LuckOfRival * ChipTable.Unit)), isCopied ? gain : 0);
        var evidence = gain < 0 ? gain : Math.Max(gain - common, 0);
        var doubt = Math.Clamp(best - common, 0, Math.Max(evidence, 0));
        return new Link(contact.Cell, contact.OtherCell, evidence / ChipTable.Unit, doubt / ChipTable.Unit);
    }

    /// <summary>
    /// What other neighbours would gain on the stretch of the first chip's edge that the join takes up.
    /// </summary>
    private float[] RivalGains(Join join)
    {
        float GainOf(Join rival)
        {
            if (rival.Side.Axis == Axis.Down)
            {
                return costs.GainInColumn(rival.Forward, gap: 0);
            }

            return (float)costs.GainAlongside(rival.Forward)
                * SharedStretch(join, rival)
                / Math.Max(Sizes.OverlapOf(rival), 1);
        }

        return [.. Weighed(join).Select(GainOf).Where(gain => gain > 0).OrderDescending()];
    }

    /// <summary>
    /// Whether the bag has another neighbour whose long edge looks the same. The pixels then prove nothing.
    /// </summary>
    private bool HasCopy(Join join)
    {
        var table = costs.Table;
        join = table.EdgeOf(join.Other, join.Side.Opposite).Length > 0 ? join : join.Turned(1, table.Poses);
        // That is known already, and spares nearly all of the comparisons.
        bool FitsAlike(Join rival) => DensityOf(rival) >= DensityOf(join) - (Math.Abs(DensityOf(join)) / 2);
        double DensityOf(Join some) => (double)costs.Evidence.Of(some).Gain / Math.Max(Sizes.OverlapOf(some), 1);

        double LikenessOf(Join rival) =>
            EdgeProduct.Correlation(
                table.EdgeOf(join.Other, join.Side.Opposite),
                table.EdgeOf(rival.Other, join.Side.Opposite),
                (int)Math.Round((double)(rival.Offset - join.Offset) / ChipSizes.StepsOfRow),
                table.Channels
            );
        return join.Side.Axis == Axis.Across
            && costs.Pins.GainOf(join.Forward) == 0
            && Weighed(join)
                .Any(rival => rival.Other != join.Other && FitsAlike(rival) && LikenessOf(rival) > LikenessOfCopy);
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

    private IEnumerable<Join> Weighed(Join join) => OtherNeighbours(join).Take(RivalsWeighed);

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
