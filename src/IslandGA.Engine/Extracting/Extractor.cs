using IslandGA.Core.Logging;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Sheets;
using IslandGA.Imaging.Writing;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>From scanner sheets to a straightened picture of each shred.</summary>
internal sealed class Extractor(ILogger log, CancellationToken interrupt)
{
    private const int MarksListed = 5;

    public Extraction FromFiles(IEnumerable<string> paths, bool areTwoSided)
    {
        var (cuttings, overviews) = (new List<Cutting>(), new List<byte[]>());
        foreach (var scan in paths.SelectMany(SheetsIn))
        {
            interrupt.ThrowIfCancellationRequested();
            var contents = SheetSplitter.ContentsOf(scan);
            overviews.Add(PictureWriter.Encode(Overview.Draw(scan.Picture, contents)));
            cuttings.AddRange(CuttingsOf(new Sheet(overviews.Count, scan.Name, scan.Resolution), contents));
            Remark(scan.Name, contents);
        }

        if (overviews.Count == 0)
        {
            throw new InputException("No sheets were given.");
        }

        cuttings = areTwoSided ? BackSides.Paired(cuttings, overviews.Count, log) : cuttings;
        var files = cuttings.Zip(PicturesOf(cuttings.ConvertAll(cutting => cutting.Piece)), FileOf).ToDictionary();
        using var table = new MemoryStream();
        SheetsCsv.Write(table, cuttings);
        return new Extraction(files, overviews, table.ToArray());
    }

    private static IEnumerable<Scan> SheetsIn(string path) =>
        ImageFile.Read(path).Select(page => page with { Name = Path.Join(Path.GetDirectoryName(path), page.Name) });

    private static IEnumerable<Cutting> CuttingsOf(Sheet sheet, SheetContents contents) =>
        contents.Pieces.Select(
            (piece, index) => new Cutting($"sheet{sheet.Number}-{index + 1:000}.png", sheet, index + 1, piece)
        );

    private static (string Name, byte[] Png) FileOf(Cutting cutting, Picture picture) =>
        (
            cutting.Name,
            PictureWriter.Encode(cutting.IsUpsideDown ? picture.UpsideDown() : picture, cutting.Sheet.Resolution)
        );

    private void Remark(string sheet, SheetContents contents)
    {
        log.Info("sheet", $"{sheet} holds {contents.Pieces.Length} pieces");
        var touching = contents
            .Pieces.Index()
            .Where(piece => piece.Item.Touches)
            .Select(piece => piece.Index + 1)
            .ToArray();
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

    /// <summary>
    /// Shreds keep their tears, on a transparent ground. Chips keep their ends as well, whose shapes tell their way up
    /// and their neighbours.
    /// </summary>
    private IEnumerable<Picture> PicturesOf(List<Piece> pieces)
    {
        if (ChipTray.IfChips(pieces.ConvertAll(piece => piece.Scrap)) is not { } tray)
        {
            return pieces.AsParallel().AsOrdered().Select(piece => piece.CutOut());
        }

        log.Info("cut", "the pieces are staggered chips, so each is written with its ends");
        return tray.Unbent().Select(chip => chip.Picture);
    }
}
