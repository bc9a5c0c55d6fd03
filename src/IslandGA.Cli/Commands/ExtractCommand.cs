using System.Globalization;
using IslandGA.Cli.Files;
using IslandGA.Cli.Measuring;
using IslandGA.Cli.Settings;
using IslandGA.Cluster.Logging;
using IslandGA.Imaging;
using IslandGA.Imaging.Chips;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Sheets;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Commands;

internal static class ExtractCommand
{
    private const int MarksListed = 5;

    public static readonly CommandSpec Spec = new(
        "extract",
        "Finds the shreds on scanner sheets, and writes each one straightened to a file of its own.",
        Operands.Several("SHEET"),
        [JobOptions.Out, JobOptions.TwoSided],
        ["extract sheet-1.jpg sheet-2.jpg --out case", "extract front.jpg back.jpg --two-sided --out case"],
        run => Task.FromResult(Run(run))
    );

    private static readonly string[] Header = ["shred", "sheet", "number", "x", "y", "width", "height", "degrees", "touches"];

    private static ExitCode Run(Invocation run)
    {
        var output = OutputFolder.Prepare(run.Settings.Require(JobOptions.Out));
        var (found, overviews) = (new List<Found>(), new List<Picture>());
        foreach (var sheet in run.Operands.SelectMany(SheetsIn))
        {
            run.Interrupt.ThrowIfCancellationRequested();
            var contents = SheetSplitter.ContentsOf(sheet);
            overviews.Add(Overview.Draw(sheet.Picture, contents));
            string NameOf(int number) => $"sheet{overviews.Count}-{number:000}.png";
            found.AddRange(
                contents.Pieces.Select(
                    (piece, index) =>
                        new Found(NameOf(index + 1), sheet.Name, index + 1, piece, sheet.Resolution)
                        {
                            SheetNumber = overviews.Count,
                        }
                )
            );
            Remark(run.Log, sheet.Name, contents);
        }

        found = run.Settings.Get(JobOptions.TwoSided, false) ? Paired(found, overviews.Count, run.Log) : found;
        var folder = output.Subfolder(TestCase.FolderName, found.Select(shred => shred.Name));
        foreach (var (shred, picture) in found.Zip(PicturesOf(found.ConvertAll(shred => shred.Piece), run.Log)))
        {
            folder.Write(shred.Name, PictureWriter.Encode(shred.IsUpsideDown ? picture.UpsideDown() : picture, shred.Resolution));
        }

        foreach (var (index, overview) in overviews.Index())
        {
            output.Write($"overview-{index + 1}.png", PictureWriter.Encode(overview));
        }

        output.Write("sheets.csv", stream => CsvTable.Write(stream, Header, found.Select(LineOf)));
        run.Log.Info("done", $"wrote {found.Count} shreds to {output.PathOf(TestCase.FolderName)}");
        return ExitCode.Done;
    }

    /// <summary>Each second sheet is the back of the one before. A piece without another side gets a blank one.</summary>
    private static List<Found> Paired(List<Found> found, int sheets, RunLog log)
    {
        if (sheets % 2 != 0)
        {
            throw new RefusalException(
                ExitCode.Usage,
                $"--two-sided needs a back after each front, and there are {sheets} sheets."
            );
        }

        var (byPiece, sides) = (found.ToDictionary(shred => shred.Piece), new List<Found>());
        static Found Lettered(Found side, Found namesake, char letter) =>
            side with
            {
                Name = $"{namesake.Name[..^".png".Length]}{letter}.png",
            };
        foreach (var scans in found.GroupBy(shred => shred.SheetNumber, shred => shred.Piece).Chunk(2))
        {
            var pairs = SidePairing.Of([.. scans[0]], [.. scans[1]]);
            foreach (var (front, back, isUpsideDown) in pairs.OrderBy(pair => byPiece[pair.Front].Number))
            {
                sides.Add(Lettered(byPiece[front], byPiece[front], 'a'));
                sides.Add(Lettered(byPiece[back] with { IsUpsideDown = isUpsideDown }, byPiece[front], 'b'));
            }

            var paired = pairs.SelectMany(pair => new[] { pair.Front, pair.Back });
            foreach (var single in scans.SelectMany(pieces => pieces).Except(paired).Select(piece => byPiece[piece]))
            {
                log.Warn("sides", $"piece {single.Number} on {single.Sheet} has no other side, and is written with a blank one");
                sides.AddRange([
                    Lettered(single, single, 'a'),
                    Lettered(single with { Piece = single.Piece.Blank() }, single, 'b'),
                ]);
            }
        }

        return sides;
    }

    private static IEnumerable<Scan> SheetsIn(string path) =>
        ImageFile.Read(path).Select(page => page with { Name = Path.Join(Path.GetDirectoryName(path), page.Name) });

    private static void Remark(RunLog log, string sheet, SheetContents contents)
    {
        log.Info("sheet", $"{sheet} holds {contents.Pieces.Length} pieces");
        var touching = contents.Pieces.Index().Where(piece => piece.Item.Touches).Select(piece => piece.Index + 1).ToArray();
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
            var areas = string.Join(", ", largest.Select(mark => $"{mark.Width}x{mark.Height} at ({mark.X}, {mark.Y})"));
            var message = $"on {sheet}, the overview frames what is neither backing nor a shred. The largest: {areas}";
            log.Warn("marks", message, ("areas", contents.Marks.Length));
        }
    }

    private static string[] LineOf(Found shred) =>
        [
            shred.Name,
            CsvTable.Guarded(shred.Sheet),
            $"{shred.Number}",
            $"{shred.Piece.X}",
            $"{shred.Piece.Y}",
            $"{shred.Piece.Width}",
            $"{shred.Piece.Height}",
            shred.Piece.Degrees.ToString("0.0", CultureInfo.InvariantCulture),
            shred.Piece.Touches ? "yes" : "no",
        ];

    /// <summary>Shreds keep their tears, on a transparent ground. Chips keep their ends instead, whose shapes tell their way up and their neighbours.</summary>
    private static IEnumerable<Picture> PicturesOf(List<Piece> pieces, RunLog log)
    {
        if (ChipTray.IfChips(pieces.ConvertAll(piece => piece.Scrap)) is not { } tray)
        {
            return pieces.AsParallel().AsOrdered().Select(piece => piece.CutOut());
        }

        log.Info("cut", "the pieces are staggered chips, so each is written with its ends");
        return tray.Straightened().Select(chip => chip.CutOut());
    }

    private sealed record Found(string Name, string Sheet, int Number, Piece Piece, Resolution? Resolution)
    {
        public int SheetNumber { get; init; }

        public bool IsUpsideDown { get; init; }
    }
}
