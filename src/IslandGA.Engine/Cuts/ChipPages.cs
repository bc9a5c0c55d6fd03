using IslandGA.Core.Chips;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>A page for each fragment of two chips or more, the largest first. Single chips are loose.</summary>
internal sealed class ChipPages : IPages
{
    /// <summary>
    /// A third of an A4 sheet, in squares as wide as a chip of 4 mm. Smaller pieces are called fragments.
    /// </summary>
    private const double LeastPage = 1300;

    /// <summary>In widths: a square of this side holds a few lines of any print.</summary>
    private const int TileOfText = 8;

    private readonly ChipBag _bag;
    private readonly ChipTable _table;
    private readonly ChipRenderer _renderer;

    /// <summary>The chips of each, as they were found and in reading order.</summary>
    private readonly Member[][] _fragments;

    /// <summary>For each fragment; null until it has been looked at.</summary>
    private readonly Stance?[] _stances;

    /// <summary>It is drawn first, as the others may take their stance from it.</summary>
    private readonly ChipPicture _largest;

    public ChipPages(ChipBag bag, Layout layout, ChipTable table)
    {
        (_bag, _table) = (bag, table);
        _renderer = new ChipRenderer(
            bag.Placed.Select(scan => bag.Chips[scan]),
            levelsLight: bag.Chips.Tray.IsOutlined
        );
        var members = layout.Cells.Zip(layout.Sites, (pose, site) => new Member(pose, site));
        var fragments = members.GroupBy(member => member.Site.Fragment).Select(fragment => fragment.ToArray());
        _fragments = [.. fragments.OrderByDescending(fragment => fragment.Length)];
        Sheets = Math.Max(1, _fragments.Count(fragment => fragment.Length > 1));
        _stances = new Stance?[_fragments.Length];
        _largest = Render(_fragments[0]);
        _stances[0] = StanceIn(_largest.Picture);
    }

    public int Sheets { get; }

    public int Quarters => (StanceOfLargest.IsSideways ? 1 : 0) + (TurnsPictureOnly(StanceOfLargest) ? 2 : 0);

    private Stance StanceOfLargest => _stances[0]!;

    public bool IsFragment(int page)
    {
        var sizes = _table.Sizes;
        var length = _fragments[page - 1].Sum(member => (double)sizes.LengthOf(member.Pose));
        return length < Math.Min(LeastPage * sizes.Width, sizes.Lengths.Sum(one => (double)one) / 2);
    }

    public DrawnPage[] Draw(int sheet)
    {
        var found = sheet == 0 ? _largest : Render(_fragments[sheet]);
        var stance = StanceOf(sheet, () => found);
        var (picture, areas, positions) = stance.Righted(found);
        var members = Stood(_fragments[sheet], stance);
        var spots = new Spot[members.Length];
        for (int index = 0, row = 0; index < spots.Length; index++)
        {
            var (pose, site) = members[index];
            row = index > 0 && site.SharesColumnWith(members[index - 1].Site) ? row + 1 : 1;
            var place = new Place(sheet + 1, row, site.Column - members[0].Site.Column + 1, _bag.RotationOf(pose));
            var asDrawn = TurnsPoses(stance) ? spots.Length - 1 - index : index;
            spots[index] = new Spot(_bag.ScanOf(pose), place, areas[asDrawn], positions[asDrawn]);
        }

        return [new DrawnPage(picture, spots)];
    }

    public DrawnPage? DrawLoose()
    {
        var singles = _fragments[Sheets..].Select(fragment => _bag.ScanOf(fragment[0].Pose));
        var loose = singles.Union(_bag.Chips.Misfits.Except(_bag.Placed)).ToArray();
        if (loose.Length == 0)
        {
            return null;
        }

        var (picture, areas, positions) = _renderer.RenderApart(Array.ConvertAll(loose, scan => _bag.Chips[scan]));
        return new DrawnPage(
            picture,
            [.. loose.Select((scan, index) => new Spot(scan, null, areas[index], positions[index]))]
        );
    }

    public Layout Upright()
    {
        IEnumerable<Member> MembersOf(int number) =>
            Stood(_fragments[number], StanceOf(number, () => Render(_fragments[number])))
                .Select(member => member.In(number));
        var members = Enumerable.Range(0, _fragments.Length).AsParallel().AsOrdered().SelectMany(MembersOf).ToArray();
        var cells = Array.ConvertAll(members, member => member.Pose);
        return ChipArrangement.InReadingOrder(cells, Array.ConvertAll(members, member => member.Site), _bag.Poses);
    }

    private Stance StanceOf(int fragment, Func<ChipPicture> draw) => _stances[fragment] ??= Judged(fragment, draw);

    /// <summary>
    /// A fragment has too little text to tell, so it is taken to have gone into the shredder as the largest did.
    /// </summary>
    private Stance Judged(int fragment, Func<ChipPicture> draw)
    {
        if (fragment >= Sheets)
        {
            return StanceOfLargest;
        }

        if (!IsFragment(fragment + 1))
        {
            return StanceIn(draw().Picture);
        }

        var leansNowhere =
            _bag.Poses.AnyOrientation && _fragments[fragment].Sum(member => _table.LeaningOf(member.Pose)) == 0;
        return leansNowhere ? StanceIn(draw().Picture, StanceOfLargest.IsSideways) : StanceOfLargest;
    }

    private Stance StanceIn(Picture page, bool? isKnownSideways = null)
    {
        var isSideways = isKnownSideways
            ?? Uprightness.IsSideways(Grounds.GreyOf(page), TileOfText * _bag.Chips.Tray.Width);
        var lines = isSideways ? page.QuarterTurned() : page;
        var mayBeUpsideDown = isSideways || _bag.Poses.AnyOrientation;
        return new Stance(isSideways, mayBeUpsideDown && Uprightness.IsUpsideDown(Grounds.GreyOf(lines)));
    }

    private bool TurnsPoses(Stance stance) => stance.IsUpsideDown && _bag.Poses.AnyOrientation;

    /// <summary>Chips that all lie one way up have no other pose.</summary>
    private bool TurnsPictureOnly(Stance stance) => stance.IsUpsideDown && !_bag.Poses.AnyOrientation;

    private Member[] Stood(Member[] fragment, Stance stance) =>
        TurnsPoses(stance) ? [.. Enumerable.Reverse(fragment).Select(member => member.UpsideDown())] : fragment;

    private ChipPicture Render(Member[] fragment)
    {
        LaidChip Laid(Member member) =>
            new(
                _bag.ChipIn(member.Pose),
                member.Site.Column * _bag.Chips.Tray.Width,
                member.Site.Y * _table.Sizes.Step
            );
        return _renderer.Render(Array.ConvertAll(fragment, Laid));
    }

    private readonly record struct Member(int Pose, Site Site)
    {
        public Member In(int fragment) => this with { Site = Site with { Fragment = fragment } };

        public Member UpsideDown() => new(Pose ^ 1, Site with { Column = -Site.Column, Y = -Site.Y });
    }

    /// <param name="IsUpsideDown">After the quarter turn, if it is sideways.</param>
    private sealed record Stance(bool IsSideways, bool IsUpsideDown)
    {
        public ChipPicture Righted(ChipPicture page)
        {
            var level = IsSideways ? page.QuarterTurned() : page;
            return IsUpsideDown ? level.UpsideDown() : level;
        }
    }
}
