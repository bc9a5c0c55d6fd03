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
    public static readonly CommandSpec Spec = new(
        "extract",
        "Finds the shreds on scanner sheets, and writes each one straightened to a file of its own.",
        Operands.Several("SHEET"),
        [JobOptions.Out],
        ["extract sheet-1.jpg sheet-2.jpg --out case"],
        run => Task.FromResult(Run(run))
    );

    private static readonly string[] Header = ["shred", "sheet", "number", "x", "y", "width", "height", "degrees", "touches"];

    private static ExitCode Run(Invocation run)
    {
        var output = OutputFolder.Prepare(run.Settings.Require(JobOptions.Out));
        var (found, overviews) = (
            new List<(string Name, string Sheet, int Number, Piece Piece, Resolution? Resolution)>(),
            new List<Picture>()
        );
        foreach (
            var sheet in run.Operands.SelectMany(operand =>
                ImageFile.Read(operand).Select(page => page with { Name = Path.Join(Path.GetDirectoryName(operand), page.Name) })
            )
        )
        {
            run.Interrupt.ThrowIfCancellationRequested();
            var (path, pieces) = (sheet.Name, SheetSplitter.Split(sheet));
            overviews.Add(Overview.Draw(sheet.Picture, pieces));
            found.AddRange(
                pieces.Select(
                    (piece, index) => ($"sheet{overviews.Count}-{index + 1:000}.png", path, index + 1, piece, sheet.Resolution)
                )
            );
            run.Log.Info("sheet", $"{path} holds {pieces.Length} pieces");
            if (
                pieces.Index().Where(piece => piece.Item.Touches).Select(piece => piece.Index + 1).ToArray() is
                { Length: > 0 } touching
            )
            {
                run.Log.Warn(
                    "sheet",
                    $"on {path}, these pieces touch another or the backing's edge; lay them apart and scan again: {string.Join(", ", touching)}"
                );
            }
        }

        var folder = output.Subfolder(TestCase.FolderName, found.Select(shred => shred.Name));
        foreach (var (shred, picture) in found.Zip(PicturesOf(found.ConvertAll(shred => shred.Piece), run.Log)))
        {
            folder.Write(shred.Name, PictureWriter.Encode(picture, shred.Resolution));
        }

        overviews
            .Index()
            .ToList()
            .ForEach(overview => output.Write($"overview-{overview.Index + 1}.png", PictureWriter.Encode(overview.Item)));
        output.Write("sheets.csv", stream =>
            CsvTable.Write(
                stream,
                Header,
                found.Select(shred =>
                    (string[])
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
                        ]
                )
            )
        );
        run.Log.Info("done", $"wrote {found.Count} shreds to {output.PathOf(TestCase.FolderName)}");
        return ExitCode.Done;
    }

    /// <summary>Strips become rectangles. Chips keep their ends, whose shapes tell their way up and their neighbours.</summary>
    private static IEnumerable<Picture> PicturesOf(List<Piece> pieces, RunLog log)
    {
        if (ChipTray.IfChips(pieces.ConvertAll(piece => piece.Scrap)) is not { } tray)
        {
            return pieces.Select(piece => piece.Picture);
        }

        log.Info("cut", "the pieces are staggered chips, so each is written with its ends, on a transparent ground");
        return tray.Straightened().Select(chip => chip.CutOut());
    }
}
