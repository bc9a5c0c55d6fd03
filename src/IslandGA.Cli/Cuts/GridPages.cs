using IslandGA.Cli.Files;
using IslandGA.Cli.Results;
using IslandGA.Cli.Solving;
using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Strips;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;

namespace IslandGA.Cli.Cuts;

/// <summary>A grid's pages, centred and upright.</summary>
internal sealed class GridPages : IPages
{
    private readonly PageRenderer _renderer;
    private readonly ILookup<int, (Scan Scan, Place Place)> _shreds;

    public GridPages(GridBag bag, Layout layout, int slack)
    {
        (Layout, Count) = (layout.Centred(), layout.Format.Pages * bag.Sides);
        _renderer = new PageRenderer([.. bag.Scans.Select(scan => scan.Picture)])
        {
            Slack = slack,
            MarksHoles = Layout.Format.Cells > bag.Shreds,
        };
        _shreds = bag.PlacesIn(Layout).ToLookup(shred => shred.Place.Page);

        // The cost is the same either way up, so the text has to tell.
        foreach (var sheet in Enumerable.Range(0, bag.Poses.AnyOrientation ? Layout.Format.Pages : 0))
        {
            var isUpsideDown = Uprightness.IsUpsideDown(Bag.GreyOf(Draw((sheet * bag.Sides) + 1).Picture));
            Layout.TurnPage(sheet, bag.Poses.TurnFor(isUpsideDown, turnedOver: false), bag.Poses);
        }

        _shreds = bag.PlacesIn(Layout).ToLookup(shred => shred.Place.Page);
    }

    public Layout Layout { get; }

    public int Count { get; }

    public bool IsFragment(int page) => false;

    public DrawnPage Draw(int page)
    {
        var cells = new (Scan Scan, Place Place)?[Layout.Format.CellsPerPage];
        foreach (var shred in _shreds[page])
        {
            cells[CellOf(shred.Place)] = shred;
        }

        var (picture, corners) = Layout.Format.Rows == 1 && _renderer.Slack > 0 && _shreds[page].Any()
            ? new StripRenderer(_renderer.Slack, _renderer.MarksHoles).Render([.. cells.AsParallel().AsOrdered().Select(cell => cell is var (scan, place) ? new Strip(Turned(scan.Picture, place), Turned(scan.CutOut?.Invoke() ?? scan.Picture, place)) : null)])
            : _renderer.Render(Array.ConvertAll(cells, cell => cell is var (scan, place) ? Turned(scan.Picture, place) : null), Layout.Format.Columns);
        Spot SpotOf(Scan scan, Place place)
        {
            var (x, y) = corners[CellOf(place)];
            var origin = place.Rotation == 0 ? scan.Origin : scan.Origin.UpsideDownIn(scan.Picture);
            return new Spot(scan, place, new Area(x, y, scan.Picture.Width, scan.Picture.Height), origin.Moved(x, y));
        }

        return new DrawnPage(picture, [.. _shreds[page].Select(shred => SpotOf(shred.Scan, shred.Place))]);
    }

    public DrawnPage? DrawLoose() => null;

    private static Picture Turned(Picture picture, Place place) => place.Rotation == 0 ? picture : picture.UpsideDown();

    private int CellOf(Place place) => Layout.Format.CellAt(0, place.Row - 1, place.Column - 1);
}
