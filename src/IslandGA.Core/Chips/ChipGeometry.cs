using IslandGA.Core.Archive;
using IslandGA.Core.Evolution;
using IslandGA.Core.Evolution.Bags;
using IslandGA.Core.Evolution.Crossovers;
using IslandGA.Core.Evolution.Polishing;
using IslandGA.Core.Evolution.Starts;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using IslandGA.Core.Review;

namespace IslandGA.Core.Chips;

/// <summary>
/// Strips that were each chopped at a phase of their own. A layout is fragments, and a fragment is columns of chips.
/// </summary>
internal sealed class ChipGeometry : IGeometry
{
    /// <summary>A key tells heights apart to this share of a chip's length.</summary>
    private const int HeightsOfPitch = 8;

    /// <summary>The confidence of a seam that does not even lead its rivals.</summary>
    private const double Guess = 0.3;

    /// <summary>Fewer chips than this hold no sentence that could mislead, and stay where they fit best.</summary>
    private const int Sizeable = 8;

    /// <summary>
    /// In a bag, the chips of other pages are rivals too, and make most short seams look like guesses although they are
    /// true. There, only parts of some lines' height and several words' width are taken off.
    /// </summary>
    private const int SizeableInBag = 64;

    private readonly Proposals _shortlisted;

    /// <summary>The kept joins, and then the shortlist.</summary>
    private readonly Proposals _proposals;

    /// <param name="scope">Zero for a whole job.</param>
    public ChipGeometry(ChipTable table, IReadOnlyList<Pin> pins, ulong scope = 0)
        : this(new ChipEvidence(table), new Proposals(table.Shortlist, table.Poses), pins, scope) { }

    private ChipGeometry(ChipEvidence evidence, Proposals shortlisted, IReadOnlyList<Pin> pins, ulong scope)
    {
        var table = evidence.Table;
        Costs = new ChipCosts(evidence, new ChipPins(pins, table.Sizes));
        _shortlisted = shortlisted;
        _proposals = shortlisted.After(pins.Count == 0 ? [] : new KeptChips(pins, table).Eased());
        Keys = new KeySpace(ChipArrangement.FormatFor(table.Poses), table.Poses, scope)
        {
            Rounding = Math.Max(1, table.Sizes.Pitch / HeightsOfPitch),
        };
    }

    public ChipCosts Costs { get; }

    public KeySpace Keys { get; }

    /// <summary>
    /// Heights settle a little further with every child, which gains a nat here and there and changes no join.
    /// </summary>
    public int LeastGain => 6 * ChipTable.Unit;

    public bool IsBag => Costs.Table.IsBag;

    private ChipSizes Sizes => Costs.Sizes;

    /// <summary>Every child merges all that is open, so a few hundred have tried most of what can be tried.</summary>
    public long PatienceAfter(long children) => Math.Clamp(children, 100, 500);

    public long CostOf(Layout layout) => Costs.CostOf(layout);

    /// <summary>A long edge is known by the neighbour that takes up most of it.</summary>
    public Neighbours NeighboursOf(Layout layout)
    {
        var joins = Contact.AllIn(layout, Sizes).Where(contact => contact.IsJoin).Select(contact => contact.Join);
        return new Neighbours(joins.Where(join => 2 * Math.Abs(join.Offset) <= Sizes.LengthOf(join.Pose)), Sizes.Poses);
    }

    /// <summary>The paper's starts and crossovers need rows, so merging fragments stands in for each of them.</summary>
    public IStart[] Starts(StartKinds kinds) => [NewAssembly()];

    public ICrossover[] Crossovers(CrossoverKinds kinds) => kinds == 0 ? [] : [NewAssembly()];

    public IPolisher NewPolisher() => NewAssembly();

    public IDivision NewDivision() => new ChipDivision(Costs, _proposals);

    public IEnumerable<FoundJoin> JoinsOf(Layout layout) =>
        new ChipConfidence(Costs, _proposals)
            .Of(layout)
            .Select(found => new FoundJoin(found.Contact.Join, found.Confidence));

    public IEnumerable<Join> RivalsOf(Join join) => new ChipConfidence(Costs, _proposals).RivalsOf(join);

    /// <summary>
    /// The layout, taken apart wherever two sizeable fragments are held together by nothing but a guess.
    /// </summary>
    public Layout WithoutGuesses(Layout layout)
    {
        var (groups, kept) = (new DisjointSets(layout.Cells.Length), new List<Contact>());
        var joins = new ChipConfidence(Costs, _proposals).Of(layout);
        var sizeable = IsBag ? SizeableInBag : Sizeable;
        var surestFirst = joins.OrderByDescending(found => (found.Confidence, Costs.GainOf(found.Contact)));
        foreach (var (contact, confidence) in surestFirst)
        {
            var smaller = Math.Min(groups.SizeWith(contact.Cell), groups.SizeWith(contact.OtherCell));
            if (confidence > Guess || smaller < sizeable)
            {
                groups.Unite(contact.Cell, contact.OtherCell);
                kept.Add(contact);
            }
        }

        var fragments = new ChipFragments(Sizes);
        fragments.Keep(layout, kept);
        return ChipArrangement.Of(fragments.Placed(), Costs.Table);
    }

    public bool AreSame(Join one, Join other) => Sizes.AreSame(one, other);

    public IMergeFinder NewMergeFinder() => new ChipMergeFinder(Costs, _proposals);

    public Puzzle With(IReadOnlyList<Pin> pins) => new(Pinned(pins));

    public Layout? Honour(Layout? layout, IReadOnlyList<Pin> pins) => Pinned(pins).NewAssembly().Honour(layout);

    public byte[] Pack(Layout layout) => ChipPacking.Pack(layout);

    public Layout? Unpack(ReadOnlySpan<byte> bytes) => ChipPacking.Unpack(bytes, Sizes.Poses);

    public void Write(BinaryWriter writer) => ChipTableFile.Write(writer, Costs.Table, Costs.Pins.All);

    private ChipGeometry Pinned(IReadOnlyList<Pin> pins) => new(Costs.Evidence, _shortlisted, pins, scope: 0);

    private ChipAssembly NewAssembly() => new(Costs, _proposals);
}
