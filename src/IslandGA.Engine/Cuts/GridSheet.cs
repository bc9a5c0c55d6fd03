using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Strips;
using IslandGA.Imaging.Writing;
using IslandGA.Scoring;

namespace IslandGA.Engine.Cuts;

/// <summary>A page of a grid. It is drawn as it was found, and its picture tells how to turn it.</summary>
/// <param name="found">Of this page alone.</param>
internal sealed class GridSheet(GridBag bag, Layout found, PageRenderer renderer, int slack, Bearings bearings) : ISheet
{
    /// <summary>For each side, the clockwise quarter turns that an examiner has given it.</summary>
    private readonly int?[] _turns =
    [
        .. Enumerable.Range(0, bag.Sides).Select(side => bearings.QuartersFor(PosesOn(found, side, bag.Poses), bag)),
    ];

    /// <summary>Null until it has been looked at.</summary>
    private bool? _isUpsideDown;

    /// <summary>Whether it is cropped to its shreds.</summary>
    public required bool HasOwnSize { get; init; }

    public required bool IsFragment { get; init; }

    public string Key =>
        field ??= Digest.Of([$"{found.Format} {IsFragment}", string.Join(',', _turns), string.Join(',', found.Cells)]);

    public int PlacedByLayout => 0;

    public Layout Upright
    {
        get
        {
            var upright = found.Copy();
            upright.TurnPage(0, TurnOfPoses(side: 0), bag.Poses);
            return upright;
        }
    }

    public int QuartersOf(int side) => TurnOfPoses(side) == 0 ? TurnOf(side) : TurnOf(side) - 2;

    public DrawnPage Draw(int side)
    {
        var drawn = AsFound(side);
        var turn = TurnOf(side, side == 0 ? drawn : null);
        var page = turn >= 2 ? drawn.UpsideDown(TurnOfPoses(side)) : drawn.Page;
        return turn % 2 == 1 ? QuarterTurned(page) : page;
    }

    private static int[] PosesOn(Layout page, int side, PoseSet poses)
    {
        var turn = poses.TurnFor(upsideDown: false, turnedOver: side == 1);
        return [.. page.Placed.Select(pose => pose ^ turn)];
    }

    /// <summary>Its rows and columns stay those of the grid.</summary>
    private static DrawnPage QuarterTurned(DrawnPage page)
    {
        Spot Turned(Spot spot) =>
            spot with
            {
                Area = spot.Area.QuarterTurnedIn(page.Picture),
                Position = spot.Position.QuarterTurnedIn(page.Picture),
            };
        return new DrawnPage(page.Picture.QuarterTurned(), Array.ConvertAll(page.Spots, Turned));
    }

    /// <summary>In clockwise quarters. The cost is the same either way up, so the text has to tell.</summary>
    /// <param name="front">If it has been drawn already.</param>
    private int TurnOf(int side, Drawn? front = null)
    {
        bool IsUpsideDown() =>
            _isUpsideDown ??=
                bag.Poses.AnyOrientation
                && Uprightness.IsUpsideDown(Grounds.GreyOf((front ?? AsFound(side: 0)).Page.Picture));
        return _turns[side] ?? (IsUpsideDown() ? 2 : 0);
    }

    /// <summary>Shreds that all lie one way up have no other pose.</summary>
    private int TurnOfPoses(int side) =>
        bag.Poses.TurnFor(upsideDown: bag.Poses.AnyOrientation && TurnOf(side) >= 2, turnedOver: false);

    private Drawn AsFound(int side)
    {
        var places = bag.PlacesIn(found).Where(shred => shred.Place.Page == side + 1);
        Laid[] laid =
        [
            .. places.Zip(PosesOn(found, side, bag.Poses), (shred, pose) => new Laid(shred.Scan, shred.Place, pose)),
        ];
        var (shreds, format) = HasOwnSize ? Cropped(laid) : (laid, found.Format);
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
            new StripRenderer(slack, renderer.MarksHoles).Render([
                .. cells.AsParallel().AsOrdered().Select(shred => shred?.Strip()),
            ]);
        if (format.Rows == 1 && cells.Any(strip => strip?.Scan.CutOut is not null))
        {
            return AsTornStrips();
        }

        var pictures = Array.ConvertAll(cells, shred => shred?.Turned(shred.Scan.Picture));
        if (RowAlignment.AreColumnsStrips(pictures, format.Columns, slack))
        {
            return ColumnsAsStrips(pictures, format.Columns);
        }

        var drops = RowAlignment.DropsOf(pictures, format.Columns, slack);
        return format.Rows == 1 && drops.Any(drop => drop != 0)
            ? AsTornStrips()
            : renderer.Render(pictures, format.Columns, drops);
    }

    private RenderedPage ColumnsAsStrips(Picture?[] cells, int columns)
    {
        var (stacked, corners) = renderer.Render(cells, columns, drops: new int[cells.Length]);
        Strip? StripAt(int column)
        {
            var width = cells.Where((_, cell) => cell % columns == column).Max(shred => shred?.Width);
            return width is null ? null : new Strip(stacked.Crop(corners[column].X, 0, width.Value, stacked.Height));
        }

        var (page, tops) = new StripRenderer(slack, renderer.MarksHoles).Render([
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
        var margin = found.Format.Rows > 1 ? 1 : 0;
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
        public DrawnPage UpsideDown(int turnOfPoses) =>
            new(Page.Picture.UpsideDown(), Array.ConvertAll(Page.Spots, spot => Turned(spot, turnOfPoses)));

        private Spot Turned(Spot spot, int turnOfPoses)
        {
            var (page, row, column, rotation) = spot.Place!.Value;
            var place = new Place(page, Format.Rows + 1 - row, Format.Columns + 1 - column, (rotation + 180) % 360);
            return new Spot(
                spot.Scan,
                place,
                spot.Area.UpsideDownIn(Page.Picture),
                spot.Position.UpsideDownIn(Page.Picture)
            )
            {
                Pose = spot.Pose ^ turnOfPoses,
            };
        }
    }

    private sealed record Laid(Scan Scan, Place Place, int Pose)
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
            )
            {
                Pose = Pose,
            };
        }
    }
}
