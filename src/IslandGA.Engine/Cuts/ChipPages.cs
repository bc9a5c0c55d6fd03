using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring.Chips;

namespace IslandGA.Engine.Cuts;

/// <summary>A page for each fragment of two chips or more, the largest first. Single chips are loose.</summary>
internal sealed class ChipPages : IPages
{
    /// <summary>
    /// A third of an A4 sheet, in squares as wide as a chip of 4 mm. Smaller pieces are called fragments.
    /// </summary>
    private const double LeastPage = 1300;

    private readonly ChipBag _bag;
    private readonly ChipRenderer _renderer;

    /// <summary>The chips of each, as they were found and in reading order.</summary>
    private readonly Member[][] _fragments;

    /// <summary>For each fragment.</summary>
    private readonly Stance[] _stances;

    public ChipPages(ChipBag bag, Layout layout)
    {
        _bag = bag;
        _renderer = new ChipRenderer(
            bag.Placed.Select(scan => bag.Chips.Kept(scan).Paper),
            levelsLight: bag.Chips.Tray.IsOutlined
        );
        var members = layout.Cells.Zip(layout.Sites, (pose, site) => new Member(pose, site));
        var fragments = members.GroupBy(member => member.Site.Fragment).Select(fragment => fragment.ToArray());
        _fragments = [.. fragments.OrderByDescending(fragment => fragment.Length)];
        Sheets = Math.Max(1, _fragments.Count(fragment => fragment.Length > 1));
        var ofLargest = QuartersOf(_fragments[0], usual: null);
        int Judged(Member[] fragment, int index) =>
            index == 0 || fragment.Length == 1 ? ofLargest : QuartersOf(fragment, ofLargest);
        _stances = [.. _fragments.AsParallel().AsOrdered().Select(Judged).Select(StanceFor)];
    }

    public int Sheets { get; }

    public int Quarters => (StanceOfLargest.IsSideways ? 1 : 0) + (TurnsPictureOnly(StanceOfLargest) ? 2 : 0);

    private Stance StanceOfLargest => _stances[0];

    public bool IsFragment(int page)
    {
        var sizes = _bag.Sizes;
        var length = _fragments[page - 1].Sum(member => (double)sizes.LengthOf(member.Pose));
        return length < Math.Min(LeastPage * sizes.Width, sizes.Lengths.Sum(one => (double)one) / 2);
    }

    public DrawnPage[] Draw(int sheet)
    {
        var stance = _stances[sheet];
        var (picture, areas, positions) = stance.Righted(Render(_fragments[sheet]));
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
            Stood(_fragments[number], _stances[number]).Select(member => member.In(number));
        var members = Enumerable.Range(0, _fragments.Length).SelectMany(MembersOf).ToArray();
        var cells = Array.ConvertAll(members, member => member.Pose);
        return ChipArrangement.InReadingOrder(cells, Array.ConvertAll(members, member => member.Site), _bag.Poses);
    }

    private int QuartersOf(Member[] fragment, int? usual) =>
        TextStance.Of(Array.ConvertAll(fragment, member => _bag.GreyChipIn(member.Pose)), _bag.Set, usual, () =>
            Grounds.GreyOf(Render(fragment).Picture)
        );

    /// <summary>Chips that all lie one way up are taken to stand upright, unless their text runs along them.</summary>
    private Stance StanceFor(int quarters) =>
        quarters switch
        {
            1 => new Stance(IsSideways: true, IsUpsideDown: true),
            2 => new Stance(IsSideways: false, IsUpsideDown: _bag.Poses.AnyOrientation),
            3 => new Stance(IsSideways: true, IsUpsideDown: false),
            _ => new Stance(IsSideways: false, IsUpsideDown: false),
        };

    private bool TurnsPoses(Stance stance) => stance.IsUpsideDown && _bag.Poses.AnyOrientation;

    /// <summary>Chips that all lie one way up have no other pose.</summary>
    private bool TurnsPictureOnly(Stance stance) => stance.IsUpsideDown && !_bag.Poses.AnyOrientation;

    private Member[] Stood(Member[] fragment, Stance stance) =>
        TurnsPoses(stance) ? [.. Enumerable.Reverse(fragment).Select(member => member.UpsideDown())] : fragment;

    private ChipPicture Render(Member[] fragment)
    {
        LaidChip Laid(Member member) =>
            new(_bag.ChipIn(member.Pose), member.Site.Column * _bag.Chips.Tray.Width, member.Site.Y * _bag.Sizes.Step);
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
