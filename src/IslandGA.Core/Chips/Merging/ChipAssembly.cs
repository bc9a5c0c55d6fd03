using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Evolution;
using IslandGA.Core.Layouts;
using IslandGA.Core.Pins;
using static IslandGA.Core.Chips.Tables.ChipTable;

namespace IslandGA.Core.Chips.Merging;

/// <summary>The operators for chips. Each keeps some fragments, or none, and merges them again.</summary>
internal sealed class ChipAssembly : IStart, ICrossover, IPolisher
{
    /// <summary>In nats. A shared join is kept if it passes a bar, which each child draws between these two.</summary>
    private const float LowestBar = -4;
    private const float HighestBar = 8;

    /// <summary>The share of chips whose open edges a child tries again, although its mother has tried them.</summary>
    private const double Revisited = 0.1;

    /// <summary>What a person has taken off a page should not turn up elsewhere on a guess.</summary>
    private static readonly Temper Wary = new(Salt: 0, Noise: 0, Threshold: 8 * Unit);

    private readonly ChipCosts _costs;
    private readonly ChipFragments _fragments;
    private readonly ChipMerger _merger;
    private bool _hasStarted;

    public ChipAssembly(ChipCosts costs, Proposals proposals)
    {
        _costs = costs;
        _fragments = new ChipFragments(costs.Sizes);
        _merger = new ChipMerger(costs, proposals, _fragments);
    }

    private IEnumerable<int> AllChips => Enumerable.Range(0, _costs.Table.Poses.Shreds);

    /// <summary>The first layout is the plain greedy merge, and all later ones vary it.</summary>
    public Layout Build(Rng random)
    {
        _fragments.Scatter();
        var temper = _hasStarted ? Temper.Draw(random) : default;
        _hasStarted = true;
        return Merged(temper, [], AllChips);
    }

    /// <summary>
    /// Keeps the fragments that both parents share, less the weak joins and the chips around a random one.
    /// </summary>
    public Layout Cross(Individual mother, Individual father, Rng random)
    {
        var maternal = Contact.AllIn(mother.Layout, _costs.Sizes);
        var paternal = Contact.AllIn(father.Layout, _costs.Sizes);
        var fatherPlaces = new ChipPlaces(father.Layout, _costs.Sizes);
        var zones = Zones.Draw(mother.Layout, _costs.Sizes, random);
        var bar = Unit * random.Between(LowestBar, HighestBar);
        bool IsShared(Contact contact) =>
            zones[contact.Cell] == zones[contact.OtherCell]
            && fatherPlaces.Has(contact.Join)
            && _costs.GainOf(contact) > bar;
        bool IsKept(Contact contact) => contact.IsJoin && (_costs.Pins.GainOf(contact.Join) > 0 || IsShared(contact));

        _fragments.Keep(mother.Layout, maternal.Where(IsKept));
        var unsettled = PartedChips(maternal).Union(AllChips.Where(_ => random.Chance(Revisited)));
        return Merged(Temper.Draw(random), maternal.Concat(paternal), unsettled);
    }

    /// <summary>
    /// Takes out the chips that do not earn their places, and merges again. It never makes a layout dearer.
    /// </summary>
    public long Polish(Layout layout, Neighbours? polished)
    {
        var contacts = Contact.AllIn(layout, _costs.Sizes);
        var bonds = new long[layout.Cells.Length];
        foreach (var contact in contacts)
        {
            var gain = _costs.GainOf(contact);
            bonds[contact.Cell] += gain;
            bonds[contact.OtherCell] += gain;
        }

        bool Holds(int cell) => bonds[cell] >= _costs.Table.MergeCost;
        _fragments.Keep(
            layout,
            contacts.Where(contact => contact.IsJoin && Holds(contact.Cell) && Holds(contact.OtherCell))
        );
        if (PartedChips(contacts) is not { Count: > 0 } parted)
        {
            return 0;
        }

        var merged = Merged(default, contacts, parted);
        var change = Math.Min(_costs.CostOf(merged) - _costs.CostOf(layout), 0);
        if (change < 0)
        {
            merged.Cells.CopyTo(layout.Cells, 0);
            merged.Sites.CopyTo(layout.Sites, 0);
        }

        return change;
    }

    /// <summary>
    /// Mends the layout pin by pin, and makes the merges that are then clear. Failing that, it merges without the chips
    /// of the broken pins, which makes kept joins first, and at last from single chips. Null if a pin stays broken.
    /// </summary>
    public Layout? Honour(Layout? layout) =>
        AttemptsFrom(layout).FirstOrDefault(attempt => !_costs.Pins.BrokenBy(attempt).Any());

    /// <summary>Keeps every fragment, and merges from some chips on.</summary>
    public Layout Extended(Layout layout, IEnumerable<int> chips, Temper temper = default)
    {
        var contacts = Contact.AllIn(layout, _costs.Sizes);
        _fragments.Keep(layout, contacts.Where(contact => contact.IsJoin));
        return Merged(temper, [], chips);
    }

    /// <summary>The chips of those joins that the fragments no longer hold.</summary>
    private HashSet<int> PartedChips(List<Contact> contacts)
    {
        var joins = contacts.Where(contact => contact.IsJoin).Select(contact => contact.Join);
        var parted = joins.Where(join => _fragments.FragmentOf(join.Pose) != _fragments.FragmentOf(join.Other));
        return Join.ShredsOf(parted, _costs.Table.Poses);
    }

    private IEnumerable<Layout> AttemptsFrom(Layout? layout)
    {
        var contacts = layout is null ? [] : Contact.AllIn(layout, _costs.Sizes);
        if (layout is not null)
        {
            yield return layout;

            var (broken, poses) = (_costs.Pins.BrokenBy(layout).ToArray(), _costs.Table.Poses);
            var mender = new ChipMender(_costs);
            Layout Mended(Layout earlier, Pin pin) =>
                _costs.Pins.BrokenBy(earlier).Contains(pin) ? mender.Mended(earlier, pin) : earlier;
            yield return Extended(broken.OrderBy(pin => pin.Keep).Aggregate(layout, Mended), AllChips, Wary);

            var loose = Pin.ShredsOf(broken, poses);
            _fragments.Keep(layout, contacts.Where(contact => contact.IsJoin && !contact.Join.Touches(loose, poses)));
            yield return Merged(default, contacts, AllChips);
        }

        _fragments.Scatter();
        yield return Merged(default, contacts, AllChips);
    }

    private Layout Merged(Temper temper, IEnumerable<Contact> inherited, IEnumerable<int> unsettled)
    {
        _merger.MergeAll(temper, inherited.Where(contact => contact.IsJoin).Select(contact => contact.Join), unsettled);
        return Relaxation.Of(ChipArrangement.Of(_fragments.Placed(), _costs.Table), _costs);
    }
}
