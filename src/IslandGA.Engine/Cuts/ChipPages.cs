using IslandGA.Core.Chips.Composing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>A sheet for each patch of two chips or more, the largest first. Single chips are loose.</summary>
internal sealed class ChipPages : IPages
{
    /// <summary>Less than this share of a sheet is called a fragment.</summary>
    private const double LeastPage = 1.0 / 3;

    /// <summary>The lines on fewer chips are too short to show their slant.</summary>
    private const int LeastLevelled = 12;

    private readonly ChipBag _bag;
    private readonly ChipRenderer _renderer;
    private readonly Patch[] _patches;
    private readonly PaperSize _paper;

    /// <summary>In pixels: the area below which a patch is a fragment.</summary>
    private readonly double _leastPage;

    /// <summary>For each patch, its front and any back.</summary>
    private readonly ChipFace[][] _faces;

    /// <param name="patches">The largest first.</param>
    public ChipPages(ChipBag bag, Patch[] patches, Resolution? resolution)
    {
        (_bag, _patches) = (bag, patches);
        _renderer = new ChipRenderer(
            bag.Placed.Select(scan => bag.Chips.Kept(scan).Paper),
            levelsLight: bag.Chips.Tray.IsOutlined
        );
        Sheets = Math.Max(1, patches.Count(patch => patch.Chips.Length > 1));
        var largest = FacesOf(patches[0], usual: null);
        _faces =
        [
            largest,
            .. patches[1..].AsParallel().AsOrdered().Select(patch => FacesOf(patch, largest[0].Quarters)),
        ];
        var toLongSide = largest[0].IsSideways ? Math.Sqrt(2) : 1;
        var covered = toLongSide * (patches[0].Bottom - patches[0].Top) * bag.Sizes.Step;
        _paper = patches[0] is { Heads: > 1, Feet: > 1 }
            ? PaperSize.Measured(covered, resolution)
            : PaperSize.Guessed(toLongSide * bag.Chips.Tray.LengthOfStrip, covered, resolution);
        _leastPage = Math.Min(LeastPage * _paper.Area, patches.Sum(AreaOf) / 2);
    }

    public int Sheets { get; }

    public int Quarters => (_faces[0][0].IsSideways ? 1 : 0) + (_faces[0][0].TurnsPictureOnly ? 2 : 0);

    public bool IsFragment(int page) => AreaOf(_patches[(page - 1) / _bag.Sides]) < _leastPage;

    public DrawnPage[] Draw(int sheet) =>
        [.. _faces[sheet].Select((face, side) => Draw(face, (sheet * _bag.Sides) + side + 1))];

    public DrawnPage? DrawLoose()
    {
        var singles = _faces[Sheets..].SelectMany(faces => faces).Select(face => _bag.ScanOf(face.Stood[0].Pose));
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
        var chips = _faces.SelectMany(faces => faces[0].Stood).ToArray();
        return ChipArrangement.InReadingOrder(
            Array.ConvertAll(chips, chip => chip.Pose),
            Array.ConvertAll(chips, chip => chip.Site),
            _bag.Poses
        );
    }

    private double AreaOf(Patch patch) => patch.Bulk.Steps * _bag.Sizes.Step * _bag.WidthOf(patch.Chips[0].Pose);

    /// <summary>The front is the side on which more chips have ink.</summary>
    private ChipFace[] FacesOf(Patch patch, int? usual)
    {
        var sides = Enumerable
            .Range(0, _bag.Sides)
            .Select(side => patch.Turned(_bag.Poses.TurnFor(upsideDown: false, turnedOver: side == 1)));
        var frontFirst = sides.OrderByDescending(side =>
            side.Chips.Count(chip => _bag.Chips.HasInk(_bag.ScanOf(chip.Pose)))
        );
        return [.. frontFirst.Select(side => new ChipFace(_bag, _renderer, side, usual))];
    }

    private DrawnPage Draw(ChipFace face, int page)
    {
        var (chips, upright) = (face.Stood, face.Upright());
        var slant = chips.Length < LeastLevelled ? 0 : -Slant.Of(Grounds.GreyOf(upright.Picture));
        var size = IsFragment(page) ? default : _paper.Holding(upright.Picture);
        var (picture, areas, positions) = PageFrame.Around(upright, slant, size, _renderer.Ground);
        var largest = chips.CountBy(chip => chip.Site.Fragment).MaxBy(fragment => (fragment.Value, fragment.Key)).Key;
        var spots = new Spot[chips.Length];
        for (int index = 0, row = 0; index < spots.Length; index++)
        {
            var (pose, site) = chips[index];
            row = index > 0 && site.Column == chips[index - 1].Site.Column ? row + 1 : 1;
            var place = new Place(page, row, site.Column - chips[0].Site.Column + 1, _bag.RotationOf(pose));
            spots[index] = new Spot(_bag.ScanOf(pose), place, areas[index], positions[index])
            {
                Slant = slant,
                IsPlacedByLayout = site.Fragment != largest,
            };
        }

        return new DrawnPage(picture, spots);
    }
}
