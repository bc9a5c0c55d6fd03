using IslandGA.Core;
using IslandGA.Core.Keeping;
using IslandGA.Core.Logging;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Sheets;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>From scanner sheets to a straightened picture of each shred, a sheet at a time.</summary>
/// <param name="book">The sheets that the case has already.</param>
internal sealed class Extractor(SheetBook book, ILogger log, CancellationToken interrupt)
{
    private const int MarksListed = 5;

    /// <summary>Among so many staggered chips, some are short.</summary>
    private const int EnoughToTell = 200;

    /// <summary>Null if it is to be found on each sheet.</summary>
    public Colour? Backing { get; init; }

    /// <summary>Each is made when it is asked for, and should be entered in the book before the next.</summary>
    public IEnumerable<Batch> BatchesOf(IReadOnlyList<string> paths, bool areTwoSided)
    {
        // Every file is measured first, so that one that is missing or too large is refused at once.
        var pages = paths.Sum(path => Open(path).File.Size.Frames);
        if (pages == 0)
        {
            throw new InputException("No sheets were given.");
        }

        if (areTwoSided && pages % 2 != 0)
        {
            throw new OptionsException($"Two-sided sheets need a back after each front, and there are {pages} sheets.");
        }

        book.Require(areTwoSided);
        var sheets = paths.SelectMany(NewSheetsIn);
        return CutOut(
            areTwoSided
                ? new BackSides(log).Paired(sheets)
                : sheets.Select(sheet => Array.ConvertAll(sheet, cutting => new[] { cutting }))
        );
    }

    private static (ImageFile File, string Sha256) Open(string path)
    {
        var bytes = Entry.OfFile(path, path).ReadAll();
        return (new ImageFile(bytes, path), Digest.Of(bytes));
    }

    private static Cutting[] SidesIn(IEnumerable<Cutting[][]> batches) =>
        [.. batches.SelectMany(shreds => shreds).SelectMany(sides => sides)];

    /// <param name="tray">With all their sides, if they are chips.</param>
    private static List<Batch> Encoded(List<Cutting[][]> batches, ChipTray? tray)
    {
        // Shreds keep their tears, on a transparent ground. Chips keep their ends as well, whose shapes tell their way
        // up and their neighbours.
        var (cuttings, chips) = (SidesIn(batches), tray?.Unbent());
        CutSide SideAt(int index)
        {
            var piece = cuttings[index].Piece;
            return CutSide.Of(cuttings[index], chips is null || piece.IsClump ? piece.CutOut() : chips[index].Picture);
        }

        var sides = new Queue<CutSide>(new Headway().Through([.. Enumerable.Range(0, cuttings.Length)], SideAt));
        Batch BatchOf(Cutting[][] shreds) =>
            new(
                [.. SidesIn([shreds]).Select(side => side.Sheet).Distinct()],
                Array.ConvertAll(shreds, shred => Array.ConvertAll(shred, _ => sides.Dequeue())),
                AreChips: tray is not null
            );
        return batches.ConvertAll(BatchOf);
    }

    private IEnumerable<Cutting[]> NewSheetsIn(string path)
    {
        var (file, sha256) = Open(path);
        var scans = new Lazy<Scan[]>(() => file.Decode(path));
        for (var page = 1; page <= file.Size.Frames; page++)
        {
            interrupt.ThrowIfCancellationRequested();
            if (book.NameOfSaved(sha256, page) is { } earlier)
            {
                var name = ImageFile.NameOfFrame(path, page - 1, file.Size.Frames);
                log.Info("sheet", $"{name} is passed over: it has been extracted already, as {earlier}");
                continue;
            }

            yield return CuttingsOn(scans.Value[page - 1], page);
        }
    }

    private Cutting[] CuttingsOn(Scan scan, int page)
    {
        var contents = SheetSplitter.ContentsOf(scan, Backing);
        var overview = PictureWriter.Encode(Overview.Draw(scan.Picture, contents));
        var usualWidth = contents.Pieces.Select(piece => piece.Picture.Width).Median();
        var usualLength = contents.Pieces.Select(piece => piece.Picture.Height).UsualLength();
        var sheet = new Sheet(scan.Name, scan.Sha256, page, scan.Resolution, overview, usualWidth, usualLength);
        Remark(scan.Name, contents);
        return [.. contents.Pieces.Select((piece, index) => new Cutting(sheet, index + 1, piece))];
    }

    /// <summary>
    /// A few chips may all be whole, like the pieces of a grid. Such sheets wait until further ones tell.
    /// </summary>
    private IEnumerable<Batch> CutOut(IEnumerable<Cutting[][]> batches)
    {
        var waiting = new List<Cutting[][]>();
        foreach (var batch in batches)
        {
            waiting.Add(batch);
            var scraps = Array.ConvertAll(SidesIn(waiting), side => side.Piece.Scrap);
            var tray = ChipTray.IfShapedSo(scraps);
            var areChips = tray is not null && (tray.IsStaggered || book.HasChips);
            if (tray is not null && !areChips && scraps.Length < EnoughToTell)
            {
                continue;
            }

            if (areChips && !book.HasChips)
            {
                log.Info("cut", "the pieces are staggered chips, so each is written with its ends");
            }

            foreach (var encoded in Encoded(waiting, areChips ? tray : null))
            {
                yield return encoded;
            }

            waiting.Clear();
        }

        foreach (var encoded in Encoded(waiting, tray: null))
        {
            yield return encoded;
        }
    }

    private void Remark(string sheet, SheetContents contents)
    {
        log.Info("sheet", $"{sheet} holds {contents.Pieces.Length} pieces");
        if (contents.WasTilted)
        {
            log.Info("sheet", $"{sheet} was photographed at an angle, which is taken out of its pieces");
        }

        int[] NumbersOf(Func<Piece, bool> counts) =>
            [.. contents.Pieces.Index().Where(piece => counts(piece.Item)).Select(piece => piece.Index + 1)];
        if (NumbersOf(piece => piece.IsClump) is { Length: > 0 } clumps)
        {
            var numbers = string.Join(", ", clumps);
            log.Warn("sheet", $"on {sheet}, these pieces are clumps of chips, and are kept whole: {numbers}");
        }

        var touching = NumbersOf(piece => piece is { Touches: true, IsClump: false });
        if (touching.Length > 0)
        {
            var numbers = string.Join(", ", touching);
            log.Warn(
                "sheet",
                $"on {sheet}, these pieces touch another or the backing's edge; check them in the overview: {numbers}"
            );
        }

        if (contents.Marks.Length > 0)
        {
            var largest = contents.Marks.OrderByDescending(mark => mark.Width * mark.Height).Take(MarksListed);
            var areas = string.Join(
                ", ",
                largest.Select(mark => $"{mark.Width}x{mark.Height} at ({mark.X}, {mark.Y})")
            );
            var message = $"on {sheet}, the overview frames what is neither backing nor a shred. The largest: {areas}";
            log.Warn("marks", message, ("areas", contents.Marks.Length));
        }
    }
}
