using IslandGA.Core;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Strips;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>A grid's pages, upright. They have the grid's size, or in a bag that sorted itself each its own.</summary>
internal sealed class GridPages : IPages
{
    /// <summary>
    /// A page of a sorted bag with less than this share of the usual page's shreds is called a fragment.
    /// </summary>
    private const double LeastPage = 0.4;

    private readonly GridBag _bag;
    private readonly Layout _found;
    private readonly int _slack;
    private readonly bool _haveOwnSizes;
    private readonly PageRenderer _renderer;
    private readonly ILookup<int, Laid> _shreds;

    /// <summary>For each sheet; null until it has been looked at.</summary>
    private readonly bool?[] _areUpsideDown;

    /// <summary>On the page that the median shred lies on.</summary>
    private readonly int _usualShreds;

    public GridPages(GridBag bag, Layout layout, int slack, bool haveOwnSizes)
    {
        (_bag, _found, _slack, _haveOwnSizes) = (bag, layout.Centred(), slack, haveOwnSizes);
        _renderer = new PageRenderer([.. bag.Scans.Select(scan => scan.Picture)])
        {
            MarksHoles = haveOwnSizes || layout.Format.Cells > bag.Shreds,
        };
        _shreds = bag.PlacesIn(_found).ToLookup(shred => shred.Place.Page, shred => new Laid(shred.Scan, shred.Place));
        _areUpsideDown = new bool?[Sheets];
        _usualShreds = _shreds.SelectMany(page => Enumerable.Repeat(page.Count(), page.Count())).Median();
    }

    public int Sheets => _found.Format.Pages;

    public int Quarters => 0;

    public bool IsFragment(int page) => _haveOwnSizes && _shreds[page].Count() < LeastPage * _usualShreds;

    public DrawnPage[] Draw(int sheet)
    {
        var sides = Enumerable.Range(FrontOf(sheet), _bag.Sides).Select(AsFound).ToArray();
        var isUpsideDown = IsUpsideDown(sheet, () => sides[0]);
        return Array.ConvertAll(sides, side => isUpsideDown ? side.UpsideDown() : side.Page);
    }

    public DrawnPage? DrawLoose() => null;

    public Layout Upright()
    {
        var upright = _found.Copy();
        bool NeedsTurning(int sheet) => IsUpsideDown(sheet, () => AsFound(FrontOf(sheet)));
        foreach (var sheet in Enumerable.Range(0, Sheets).Where(NeedsTurning))
        {
            upright.TurnPage(sheet, _bag.Poses.TurnFor(upsideDown: true, turnedOver: false), _bag.Poses);
        }

        return upright;
    }

    private int FrontOf(int sheet) => (sheet * _bag.Sides) + 1;

    /// <summary>The cost is the same either way up, so the text has to tell.</summary>
    private bool IsUpsideDown(int sheet, Func<Drawn> front) =>
        _areUpsideDown[sheet] ??=
            _bag.Poses.AnyOrientation && Uprightness.IsUpsideDown(Grounds.GreyOf(front().Page.Picture));

    private Drawn AsFound(int page)
    {
        var (shreds, format) = _haveOwnSizes ? Cropped([.. _shreds[page]]) : ([.. _shreds[page]], _found.Format);
        int CellOf(Laid shred) => format.CellAt(0, shred.Place.Row - 1, shred.Place.Column - 1);
        var cells = new Laid?[format.CellsPerPage];
        Array.ForEach(shreds, shred => cells[CellOf(shred)] = shred);

        var (picture, corners) = Render(cells, format);
        var spots = Array.ConvertAll(shreds, shred => shred.SpotAt(corners[CellOf(shred)]));
        return new Drawn(new DrawnPage(picture, spots), format);
    }

    /// <summary>
    /// Strips that a program has cut have no outlines and lie in line, and come back pixel for pixel.
    /// </summary>
    private RenderedPage Render(Laid?[] cells, PageFormat format)
    {
        RenderedPage AsTornStrips() =>
            new StripRenderer(_slack, _renderer.MarksHoles).Render([
                .. cells.AsParallel().AsOrdered().Select(shred => shred?.Strip()),
            ]);
        if (format.Rows == 1 && cells.Any(strip => strip?.Scan.CutOut is not null))
        {
            return AsTornStrips();
        }

        var pictures = Array.ConvertAll(cells, shred => shred?.Turned(shred.Scan.Picture));
        if (RowAlignment.AreColumnsStrips(pictures, format.Columns, _slack))
        {
            return ColumnsAsStrips(pictures, format.Columns);
        }

        var drops = RowAlignment.DropsOf(pictures, format.Columns, _slack);
        return format.Rows == 1 && drops.Any(drop => drop != 0)
            ? AsTornStrips()
            : _renderer.Render(pictures, format.Columns, drops);
    }

    private RenderedPage ColumnsAsStrips(Picture?[] cells, int columns)
    {
        var (stacked, corners) = _renderer.Render(cells, columns, drops: new int[cells.Length]);
        Strip? StripAt(int column)
        {
            var width = cells.Where((_, cell) => cell % columns == column).Max(shred => shred?.Width);
            return width is null ? null : new Strip(stacked.Crop(corners[column].X, 0, width.Value, stacked.Height));
        }

        var (page, tops) = new StripRenderer(_slack, _renderer.MarksHoles).Render([
            .. Enumerable.Range(0, columns).Select(StripAt),
        ]);
        return new RenderedPage(
            page,
            [.. corners.Select((corner, cell) => (tops[cell % columns].X, tops[cell % columns].Y + corner.Y))]
        );
    }

    /// <summary>
    /// A page with one empty cell as its margin on each side that has been cut. Strips get theirs when they are drawn.
    /// </summary>
    private (Laid[] Shreds, PageFormat Format) Cropped(Laid[] shreds)
    {
        var margin = _found.Format.Rows > 1 ? 1 : 0;
        var up = shreds.Min(shred => shred.Place.Row) - 1 - margin;
        var left = shreds.Min(shred => shred.Place.Column) - 1 - margin;
        Place Moved(Place place) => place with { Row = place.Row - up, Column = place.Column - left };
        var moved = Array.ConvertAll(shreds, shred => shred with { Place = Moved(shred.Place) });
        var columns = moved.Max(shred => shred.Place.Column) + margin;
        var rows = moved.Max(shred => shred.Place.Row) + margin;
        return (moved, new PageFormat(columns, rows));
    }

    private sealed record Drawn(DrawnPage Page, PageFormat Format)
    {
        public DrawnPage UpsideDown() => new(Page.Picture.UpsideDown(), Array.ConvertAll(Page.Spots, Turned));

        private Spot Turned(Spot spot)
        {
            var (page, row, column, rotation) = spot.Place!.Value;
            var place = new Place(page, Format.Rows + 1 - row, Format.Columns + 1 - column, (rotation + 180) % 360);
            return new Spot(
                spot.Scan,
                place,
                spot.Area.UpsideDownIn(Page.Picture),
                spot.Position.UpsideDownIn(Page.Picture)
            );
        }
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
