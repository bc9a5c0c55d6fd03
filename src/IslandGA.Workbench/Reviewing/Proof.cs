using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Results;
using IslandGA.Imaging;
using IslandGA.Workbench.Asking;
using IslandGA.Workbench.Pictures;

namespace IslandGA.Workbench.Reviewing;

/// <summary>An edition as it lies before the examiner, with all that has to be looked up in it quickly.</summary>
internal sealed class Proof
{
    private const int Nowhere = -1;

    private readonly Legibility _legibility;

    /// <summary>For each shred, the front that it lies on and its pose there.</summary>
    private readonly (int Page, int Pose)[] _ofShreds;

    public Proof(Edition edition)
        : this(edition, number: 1, new Legibility(edition.Bag)) { }

    private Proof(Edition edition, int number, Legibility legibility)
    {
        (Edition, Number, _legibility) = (edition, number, legibility);
        _ofShreds = [.. Enumerable.Range(0, Poses.Shreds).Select(shred => (Nowhere, Poses.PoseOf(shred)))];
        foreach (var (index, sheet) in edition.Composed.Sheets.Index())
        {
            foreach (var pose in sheet.Upright.Placed)
            {
                _ofShreds[Poses.ShredOf(pose)] = (index * Bag.Sides, pose);
            }
        }

        Joined = new Fragments(Bag, Array.ConvertAll(edition.Joins, found => found.Join));
        Agenda = new Agenda(edition, legibility);
    }

    public Edition Edition { get; }

    /// <summary>From 1.</summary>
    public int Number { get; }

    public Agenda Agenda { get; }

    /// <summary>Of all joins on the pages, sure or not.</summary>
    public Fragments Joined { get; }

    public Bag Bag => Edition.Bag;

    public PoseSet Poses => Bag.Poses;

    public IEnumerable<int> LoosePoses => _ofShreds.Where(shred => shred.Page == Nowhere).Select(shred => shred.Pose);

    public Proof Next(Edition edition) => new(edition, Number + 1, _legibility);

    /// <summary>Draws a page and finds its questions, so that nobody has to wait for them.</summary>
    public void Prepare(int page) => Agenda.ScreensOn(Topic.Of(Edition.Pages[page]));

    /// <summary>Counted from 0. Null if it has no such one, as an earlier proof may have had.</summary>
    public int? PageWith(string key) =>
        Array.FindIndex(Edition.Pages, page => page.Key == key) is >= 0 and var index ? index : null;

    /// <summary>The page that shows the same side of a shred as a pose does. Null for a loose one.</summary>
    public int? PageShowing(int pose)
    {
        var (front, shown) = _ofShreds[Poses.ShredOf(pose)];
        return front == Nowhere ? null : front + (Poses.IsTurnedOver(pose ^ shown) ? 1 : 0);
    }

    /// <summary>Null for a scan that lies on no page.</summary>
    public int? PageShowing(Scan scan) =>
        Bag.Faces.TryGetValue(scan.Name, out var face) ? PageShowing(Poses.PoseShowing(face, upsideDown: false)) : null;

    /// <summary>The page that has most of some poses. Null if they are all loose.</summary>
    public int? PageWithMost(IEnumerable<int> poses) =>
        poses
            .Select(PageShowing)
            .OfType<int>()
            .CountBy(page => page)
            .OrderBy(page => -page.Value)
            .Select(page => (int?)page.Key)
            .FirstOrDefault();

    /// <summary>The clockwise quarter turns after which a pose lies as on its page.</summary>
    public int QuartersOf(int pose)
    {
        if (PageShowing(pose) is not { } index)
        {
            return Edition.Pages[0].Quarters;
        }

        var page = Edition.Pages[index];
        var shown = index % Bag.Sides == 0 ? _ofShreds[Poses.ShredOf(pose)].Pose : SpotOf(pose, page).Pose;
        return (page.Quarters + (Poses.IsUpsideDown(pose ^ shown) ? 2 : 0)) % 4;
    }

    /// <summary>
    /// What moves with a pose. All that is joined to the body of a page is that page, so there only what is settled
    /// does.
    /// </summary>
    public Fragments MovingWith(int pose)
    {
        var summary = PageShowing(pose) is { } page ? Edition.Summaries[page] : null;
        return summary is { IsFragment: false } && 2 * Joined.SizeWith(pose) > summary.Shreds ? Agenda.Settled : Joined;
    }

    /// <summary>Null unless the pages have it.</summary>
    public FoundJoin? Find(Join join) =>
        PageShowing(join.Pose) is { } page
            ? Array.Find(Edition.JoinsOn(page), found => Bag.AreSame(found.Join, join))
            : null;

    private Spot SpotOf(int pose, Page page) =>
        page.File.Spots.First(spot => Poses.ShredOf(spot.Pose) == Poses.ShredOf(pose));
}
