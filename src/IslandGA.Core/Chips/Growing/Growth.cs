using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Indexing;
using IslandGA.Core.Chips.Judging;
using IslandGA.Core.Chips.Merging;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Chips.Triangles;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;

namespace IslandGA.Core.Chips.Growing;

/// <summary>
/// A bag that grows from certainty. Each round looks up the edges that are still open, merges on from the sure
/// fragments, and judges all joins anew. The fewer edges are open, the fewer rivals a join has, and the less a merge
/// has to show.
/// </summary>
internal sealed class Growth
{
    /// <summary>A join with this confidence closes its edges, and is learned from.</summary>
    private const double Trusted = 0.85;

    /// <summary>So many edges try all others. Beyond that, an index takes less time for each.</summary>
    public const int MostTried = 3000;

    /// <summary>In a large bag more may, if that makes only so many pairs for each of its chips.</summary>
    private const int PairsOfChip = 1200;

    /// <summary>Further ones force more false joins than the next look at the open edges would.</summary>
    private const int RoundsOfMesh = 4;

    /// <summary>The chips as they are described, without joins and at the price of a merge on one page.</summary>
    private readonly ChipTable _described;
    private readonly ChipFragments _sure;

    /// <param name="state">It may be of fewer chips. The others are single.</param>
    public Growth(ChipTable described, Grown state, ChipEvidence? earlier = null)
    {
        (_described, State) = (described, state);
        _sure = new ChipFragments(described.Sizes);
        _sure.Keep(state.Layout, state.Sure);
        var table = described with
        {
            Shortlist = Array.ConvertAll(state.Shortlist, scored => scored.Join),
            Corrections = state.Corrections,
            MergeCost = described.MergeCost + state.Surcharge,
        };
        Evidence = earlier?.For(table) ?? new ChipEvidence(table);
    }

    public Grown State { get; }

    public ChipEvidence Evidence { get; }

    public ChipTable Table => Evidence.Table;

    /// <summary>The sure ones, and all single chips.</summary>
    public int Fragments => Enumerable.Range(0, Table.Poses.Shreds).Count(chip => _sure.SizeOf(chip) > 0);

    /// <summary>The left edges that are not closed.</summary>
    public int OpenEdges => Open.PosesWith(Side.Left).Length;

    /// <summary>Whether the next round will try all pairs.</summary>
    public bool HasFewOpen =>
        OpenEdges <= Math.Max(MostTried, Math.Sqrt((double)PairsOfChip * Table.Poses.Shreds))
        || Open.PosesWith(Side.Right).Length == 0;

    private ChipCosts Costs => field ??= new(Evidence, new ChipPins([], Table.Sizes));

    private Layout SureFragments => ChipArrangement.Of(_sure.Placed(), Table);

    private ChipTable Open => field ??= OpenParts.Of(_described, _sure);

    /// <summary>Adds the best joins of the open edges to the shortlist, which ranks them as the cost does.</summary>
    public Growth LookedUp(IWorkforce workforce, CancellationToken interrupt)
    {
        var found = HasFewOpen
            ? new Shortlister(Open).Shortlist(workforce, interrupt)
            : LookupPlan.JoinsIn(Open, workforce, interrupt);
        var listed = State
            .Shortlist.Select(scored => scored.Join)
            .Where(_sure.IsOpen)
            .ToLookup(join => join with { Offset = 0 });
        bool IsNew(Join join) =>
            _sure.IsOpen(join) && !listed[join with { Offset = 0 }].Any(known => Table.Sizes.AreSame(known, join));

        var shortlist = new Shortlist(Table.Poses);
        shortlist.Offer(State.Shortlist);
        shortlist.Offer(Evidence.Scored([.. found.Where(IsNew)]));

        return With(State with { Shortlist = shortlist.All(), Surcharge = _described.SurchargeAmong(OpenEdges) });
    }

    /// <param name="referee">Corrects the best joins of a table, which are only those that are still open.</param>
    public Growth Refereed(Func<ChipTable, Correction[]> referee)
    {
        var heard = referee(_described with { Shortlist = Array.FindAll(Table.Shortlist, _sure.IsOpen) });
        return With(State with { Corrections = [.. State.Corrections.Union(heard)] });
    }

    public Growth Merged() => MergedFrom(SureFragments);

    /// <summary>
    /// Finds by their triangles the joins that merging has left. It stays as it is unless that is cheaper.
    /// </summary>
    public Growth Woven(CancellationToken interrupt)
    {
        var start = SureFragments;
        var sure = Contact.AllIn(start, Table.Sizes).Where(contact => contact.IsJoin).Select(contact => contact.Join);
        var mesh = Mesh.Of(Array.FindAll(Table.Shortlist, _sure.IsOpen), sure, Evidence, rivals: OpenEdges);
        for (var round = 1; round < RoundsOfMesh; round++)
        {
            interrupt.ThrowIfCancellationRequested();
            mesh = mesh.NextRound();
        }

        var woven = MergedFrom(Weave.Of(mesh, start, Costs).Layout);
        return Costs.CostOf(woven.State.Layout) < Costs.CostOf(State.Layout) ? woven : this;
    }

    /// <summary>The referee knows only the descriptions that it was trained on, so its corrections lapse.</summary>
    public Growth Redescribed(ChipTable described)
    {
        var evidence = new ChipEvidence(described);
        var shortlist = new Shortlist(Table.Poses);
        shortlist.Offer(evidence.Scored(Table.Shortlist));
        return new Growth(
            described,
            State with
            {
                Shortlist = shortlist.All(),
                Corrections = described.Corrections,
            },
            evidence
        );
    }

    private Growth MergedFrom(Layout start)
    {
        var proposals = new Proposals(Table.Shortlist, Table.Poses);
        var layout = new ChipAssembly(Costs, proposals).Extended(start, Enumerable.Range(0, Table.Poses.Shreds));
        var sure = new ChipConfidence(Costs, proposals).Of(layout).Where(found => found.Confidence >= Trusted);
        return With(State with { Layout = layout, Sure = [.. sure.Select(found => found.Contact)] });
    }

    private Growth With(Grown state) => new(_described, state, Evidence);
}
