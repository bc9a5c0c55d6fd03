using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Chips.Composing;

/// <summary>
/// Lays fragments that no join holds together on one sheet, across white paper and lost chips. Each is tried against
/// all larger ones, and goes where it clearly fits best.
/// </summary>
/// <param name="lengthOfStrip">In steps, roughly.</param>
/// <param name="sheets">How many the bag would cover.</param>
internal sealed class Composer(ChipCosts costs, int lengthOfStrip, double sheets)
{
    /// <summary>The log odds that a nat is worth. It is less than one, as the luckiest placement is picked.</summary>
    private const double Caution = 0.7;

    /// <summary>Up to so many sheets' worth of chips are taken for one page.</summary>
    private const double OneSheet = 1.4;

    /// <summary>
    /// The chance that a placement needs. On the only page, the likeliest place is more use than none. In a bag, a
    /// false one would put words into another document.
    /// </summary>
    private const double OnOnlyPage = 0.2;
    private const double InBag = 0.9;

    /// <summary>A sheet may be so many times as long as it seems.</summary>
    private const double Longer = 1.2;

    /// <summary>A seam between smaller patches is too short for the shapes of its tears to tell.</summary>
    private const int LeastAbreast = 12;

    /// <summary>Only so many of the largest patches are slid along each other, as that takes time.</summary>
    private const int MostAbreast = 8;

    private const int MostPasses = 3;

    private readonly Placements _placements = new(costs.Sizes, (int)(Longer * lengthOfStrip));
    private readonly LayoutCues _cues = new(costs, lengthOfStrip);

    /// <summary>The largest first. A chip that has found no place is one by itself.</summary>
    public Patch[] SheetsOf(Layout layout)
    {
        var chips = layout.Cells.Zip(layout.Sites, (pose, site) => new SitedChip(pose, site));
        var patches = chips.GroupBy(chip => chip.Site.Fragment).Select(own => new Patch([.. own], costs)).ToList();
        for (int pass = 0, before = int.MaxValue; pass < MostPasses && patches.Count < before; pass++)
        {
            before = patches.Count;
            patches = Composed(patches);
        }

        return [.. LargestFirst(patches)];
    }

    private static IEnumerable<Patch> LargestFirst(List<Patch> patches) =>
        patches.OrderByDescending(patch => patch.Chips.Length);

    private List<Patch> Composed(List<Patch> patches)
    {
        var hosts = new List<Patch>();
        foreach (var guest in LargestFirst(patches))
        {
            if (guest.Columns.Length > 1 && ClearPlacementOf(guest, hosts) is var (host, turned, column, drop))
            {
                hosts[hosts.IndexOf(host)] = host.With(turned, column, drop);
            }
            else
            {
                hosts.Add(guest);
            }
        }

        return hosts;
    }

    /// <summary>
    /// Rivals are those in other strips. A patch that lies a chip too high is still read in its order.
    /// </summary>
    private Placement? ClearPlacementOf(Patch guest, List<Patch> hosts)
    {
        var maySlide = hosts.Count < MostAbreast && guest.Chips.Length >= LeastAbreast;
        var turns = Enumerable.Range(0, costs.Sizes.Poses.Turns).Select(guest.Turned).ToArray();
        var proposed =
            from host in hosts
            where host.Whole.Width == guest.Whole.Width
            from turned in turns
            from placement in _placements.InStep(host, turned).Concat(maySlide ? _placements.Abreast(host, turned) : [])
            select placement;
        var rivals = proposed
            .AsParallel()
            .AsOrdered()
            .Select(placement => (Placement: placement, Nats: _cues.NatsOf(placement)))
            .AsSequential()
            .GroupBy(judged => judged.Placement with { Drop = 0 }, (_, own) => own.MaxBy(judged => judged.Nats))
            .OrderByDescending(judged => judged.Nats)
            .ToArray();
        var elsewhere = NatsOfElsewhereFor(guest);
        if (rivals is not [var best, ..] || best.Nats <= elsewhere)
        {
            return null;
        }

        var against = rivals
            .Select(rival => rival.Nats)
            .Append(elsewhere)
            .Sum(nats => Math.Exp(Caution * (nats - best.Nats)));
        return 1 / against >= (sheets <= OneSheet ? OnOnlyPage : InBag) ? best.Placement : null;
    }

    /// <summary>A large part of the only page has nowhere else to go, and so is spared the price of a merge.</summary>
    private double NatsOfElsewhereFor(Patch guest) =>
        sheets <= OneSheet && guest.Chips.Length >= LeastAbreast
            ? -(double)costs.Table.MergeCost / ChipTable.Unit
            : Math.Log(Math.Max(sheets, 1));
}
