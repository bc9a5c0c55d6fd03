using IslandGA.Cli.Files;
using IslandGA.Cli.Results;
using IslandGA.Cli.Surveying;
using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;

namespace IslandGA.Cli.Cuts;

/// <summary>A page for each fragment of two chips or more, the largest first. Single chips are loose.</summary>
internal sealed class ChipPages : IPages
{
    /// <summary>A third of an A4 sheet, in squares as wide as a chip of 4 mm. Smaller pieces are called fragments.</summary>
    private const double LeastPage = 1300;

    /// <summary>In widths: a square of this side holds a few lines of any print.</summary>
    private const int TileOfText = 8;

    private readonly ChipBag _bag;
    private readonly ChipTable _table;
    private readonly ChipRenderer _renderer;
    private readonly Fragment[] _fragments;

    public ChipPages(ChipBag bag, Layout layout, ChipTable table)
    {
        (_bag, _table) = (bag, table);
        _renderer = new ChipRenderer(bag.Placed.Select(scan => bag.Chips[scan]), levelsLight: bag.Chips.Tray.IsOutlined);
        var found = layout
            .Cells.Zip(layout.Sites)
            .GroupBy(chip => chip.Second.Fragment, chip => new Member(chip.First, chip.Second));
        _fragments =
        [
            .. found.Select(members => new Fragment([.. members])).OrderByDescending(fragment => fragment.Members.Length),
        ];
        Count = Math.Max(1, _fragments.Count(fragment => fragment.Members.Length > 1));
        _fragments = Upright();

        var members = _fragments.SelectMany((fragment, number) => fragment.Members.Select(member => member.In(number))).ToArray();
        var (cells, sites) = (Array.ConvertAll(members, member => member.Pose), Array.ConvertAll(members, member => member.Site));
        Layout = ChipArrangement.InReadingOrder(cells, sites, bag.Poses);
    }

    public Layout Layout { get; }

    public int Count { get; }

    public int Quarters => _fragments[0].Quarters;

    public bool IsFragment(int page)
    {
        var sizes = _table.Sizes;
        var length = _fragments[page - 1].Members.Sum(member => (double)sizes.LengthOf(member.Pose));
        return length < Math.Min(LeastPage * sizes.Width, sizes.Lengths.Sum(one => (double)one) / 2);
    }

    public DrawnPage Draw(int page)
    {
        var members = _fragments[page - 1].Members;
        var (picture, areas, positions) = Render(_fragments[page - 1]);
        var spots = new Spot[members.Length];
        for (int index = 0, row = 0; index < spots.Length; index++)
        {
            var (pose, site) = members[index];
            row = index > 0 && site.SharesColumnWith(members[index - 1].Site) ? row + 1 : 1;
            var place = new Place(page, row, site.Column - members[0].Site.Column + 1, _bag.RotationOf(pose));
            spots[index] = new Spot(_bag.ScanOf(pose), place, areas[index], positions[index]);
        }

        return new DrawnPage(picture, spots);
    }

    public DrawnPage? DrawLoose()
    {
        var singles = _fragments[Count..].Select(fragment => _bag.ScanOf(fragment.Members[0].Pose));
        var loose = singles.Union(_bag.Chips.Misfits.Except(_bag.Placed)).ToArray();
        if (loose.Length == 0)
        {
            return null;
        }

        var (picture, areas, positions) = _renderer.RenderApart(Array.ConvertAll(loose, scan => _bag.Chips[scan]));
        return new DrawnPage(picture, [.. loose.Select((scan, index) => new Spot(scan, null, areas[index], positions[index]))]);
    }

    /// <summary>A fragment has too little text to tell, so it is taken to have gone into the shredder as the largest did.</summary>
    private Fragment[] Upright()
    {
        var largest = StanceOf(_fragments[0]);
        Fragment Stood(int index)
        {
            var fragment = _fragments[index];
            var leansNowhere = _bag.Poses.AnyOrientation && fragment.Members.Sum(member => _table.LeaningOf(member.Pose)) == 0;
            var stance =
                index == 0 || index >= Count ? largest
                : !IsFragment(index + 1) ? StanceOf(fragment)
                : leansNowhere ? StanceOf(fragment, largest.IsSideways)
                : largest;
            return Turned(fragment, stance);
        }

        return [.. Enumerable.Range(0, _fragments.Length).AsParallel().AsOrdered().Select(Stood)];
    }

    private Stance StanceOf(Fragment fragment, bool? isKnownSideways = null)
    {
        var drawn = Render(fragment);
        var isSideways = isKnownSideways
            ?? Uprightness.IsSideways(Grounds.GreyOf(drawn.Picture), TileOfText * _bag.Chips.Tray.Width);
        var lines = isSideways ? drawn.Picture.QuarterTurned() : drawn.Picture;
        return new Stance(
            isSideways,
            (isSideways || _bag.Poses.AnyOrientation) && Uprightness.IsUpsideDown(Grounds.GreyOf(lines))
        );
    }

    /// <summary>Chips that all lie one way up have no other pose, so their picture is turned instead.</summary>
    private Fragment Turned(Fragment fragment, Stance stance)
    {
        var quarters = stance.IsSideways ? 1 : 0;
        return stance.IsUpsideDown && _bag.Poses.AnyOrientation
            ? new Fragment([.. Enumerable.Reverse(fragment.Members).Select(member => member.UpsideDown())], quarters)
            : fragment with
            {
                Quarters = stance.IsUpsideDown ? quarters + 2 : quarters,
            };
    }

    private ChipPicture Render(Fragment fragment)
    {
        LaidChip Laid(Member member) =>
            new(_bag.ChipIn(member.Pose), member.Site.Column * _bag.Chips.Tray.Width, member.Site.Y * _table.Sizes.Step);
        var drawn = _renderer.Render(Array.ConvertAll(fragment.Members, Laid));
        for (var quarter = 0; quarter < fragment.Quarters; quarter++)
        {
            drawn = drawn.QuarterTurned();
        }

        return drawn;
    }

    private readonly record struct Member(int Pose, Site Site)
    {
        public Member In(int fragment) => this with { Site = Site with { Fragment = fragment } };

        public Member UpsideDown() => new(Pose ^ 1, Site with { Column = -Site.Column, Y = -Site.Y });
    }

    /// <param name="IsUpsideDown">After the quarter turn, if it is sideways.</param>
    private readonly record struct Stance(bool IsSideways, bool IsUpsideDown);

    /// <param name="Members">In reading order.</param>
    /// <param name="Quarters">The quarter turns clockwise that make its picture upright.</param>
    private sealed record Fragment(Member[] Members, int Quarters = 0);
}
