using IslandGA.Cli.Files;
using IslandGA.Cli.Results;
using IslandGA.Cli.Surveying;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Strips;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;

namespace IslandGA.Cli.Cuts;

/// <summary>A grid's pages, upright. They have the grid's size, or in a bag that sorted itself each its own.</summary>
internal sealed class GridPages : IPages
{
    /// <summary>A page of a sorted bag with less than this share of the usual page's shreds is called a fragment.</summary>
    private const double LeastPage = 0.4;

    private readonly PageRenderer _renderer;
    private readonly bool _haveOwnSizes;
    private readonly ILookup<int, Laid> _shreds;

    /// <summary>On the page that the median shred lies on.</summary>
    private readonly int _usualShreds;

    public GridPages(GridBag bag, Layout layout, int slack, bool haveOwnSizes)
    {
        (Layout, Count, _haveOwnSizes) = (layout.Centred(), layout.Format.Pages * bag.Sides, haveOwnSizes);
        _renderer = new PageRenderer([.. bag.Scans.Select(scan => scan.Picture)])
        {
            Slack = slack,
            MarksHoles = haveOwnSizes || Layout.Format.Cells > bag.Shreds,
        };
        ILookup<int, Laid> ByPage() =>
            bag.PlacesIn(Layout).ToLookup(shred => shred.Place.Page, shred => new Laid(shred.Scan, shred.Place));
        _shreds = ByPage();

        // The cost is the same either way up, so the text has to tell.
        foreach (var sheet in Enumerable.Range(0, bag.Poses.AnyOrientation ? Layout.Format.Pages : 0))
        {
            var isUpsideDown = Uprightness.IsUpsideDown(Grounds.GreyOf(Draw((sheet * bag.Sides) + 1, isRough: true).Picture));
            Layout.TurnPage(sheet, bag.Poses.TurnFor(isUpsideDown, turnedOver: false), bag.Poses);
        }

        _shreds = ByPage();
        var sizes = _shreds.SelectMany(page => Enumerable.Repeat(page.Count(), page.Count())).Order().ToArray();
        _usualShreds = sizes[sizes.Length / 2];
    }

    public Layout Layout { get; }

    public int Count { get; }

    public int Quarters => 0;

    public bool IsFragment(int page) => _haveOwnSizes && _shreds[page].Count() < LeastPage * _usualShreds;

    public DrawnPage Draw(int page) => Draw(page, isRough: false);

    public DrawnPage? DrawLoose() => null;

    /// <param name="isRough">Whether rectangles will do, which are drawn far sooner than torn strips.</param>
    private DrawnPage Draw(int page, bool isRough)
    {
        var (shreds, format) = _haveOwnSizes ? Cropped([.. _shreds[page]]) : ([.. _shreds[page]], Layout.Format);
        int CellOf(Laid shred) => format.CellAt(0, shred.Place.Row - 1, shred.Place.Column - 1);
        var cells = new Laid?[format.CellsPerPage];
        Array.ForEach(shreds, shred => cells[CellOf(shred)] = shred);

        var areRealStrips = format.Rows == 1 && _renderer.Slack > 0 && !isRough && AreOfPaper(cells);
        var (picture, corners) = areRealStrips
            ? new StripRenderer(_renderer.Slack, _renderer.MarksHoles).Render([
                .. cells.AsParallel().AsOrdered().Select(shred => shred?.Strip()),
            ])
            : _renderer.Render(Array.ConvertAll(cells, shred => shred?.Turned(shred.Scan.Picture)), format.Columns);
        return new DrawnPage(picture, Array.ConvertAll(shreds, shred => shred.SpotAt(corners[CellOf(shred)])));
    }

    /// <summary>Strips that a program has cut have no outlines and lie in line, and come back pixel for pixel.</summary>
    private bool AreOfPaper(Laid?[] strips) =>
        strips.Any(strip => strip?.Scan.CutOut is not null)
        || !_renderer.AreInLine(Array.ConvertAll(strips, strip => strip?.Turned(strip.Scan.Picture)));

    /// <summary>A page with one empty cell as its margin on each side that has been cut. Strips get theirs when they are drawn.</summary>
    private (Laid[] Shreds, PageFormat Format) Cropped(Laid[] shreds)
    {
        var margin = Layout.Format.Rows > 1 ? 1 : 0;
        var (up, left) = (
            shreds.Min(shred => shred.Place.Row) - 1 - margin,
            shreds.Min(shred => shred.Place.Column) - 1 - margin
        );
        Laid Moved(Laid shred) =>
            shred with
            {
                Place = shred.Place with { Row = shred.Place.Row - up, Column = shred.Place.Column - left },
            };
        var moved = Array.ConvertAll(shreds, Moved);
        return (
            moved,
            new PageFormat(moved.Max(shred => shred.Place.Column) + margin, moved.Max(shred => shred.Place.Row) + margin)
        );
    }

    private sealed record Laid(Scan Scan, Place Place)
    {
        private bool IsUpsideDown => Place.Rotation != Scan.Origin.Rotation;

        public Picture Turned(Picture picture) => IsUpsideDown ? picture.UpsideDown() : picture;

        public Strip Strip() => new(Turned(Scan.Picture), Turned(Scan.CutOut?.Invoke() ?? Scan.Picture));

        public Spot SpotAt((int X, int Y) corner)
        {
            var origin = IsUpsideDown ? Scan.Origin.UpsideDownIn(Scan.Picture) : Scan.Origin;
            return new Spot(
                Scan,
                Place,
                new Area(corner.X, corner.Y, Scan.Picture.Width, Scan.Picture.Height),
                origin.Moved(corner.X, corner.Y)
            );
        }
    }
}
