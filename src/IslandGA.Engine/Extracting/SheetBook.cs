using IslandGA.Core.Logging;
using IslandGA.Engine.Files;
using IslandGA.Engine.Store;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>The sheets of a case, and the shreds of each. It gives the names, and never gives one twice.</summary>
internal sealed class SheetBook
{
    public const string FileName = "sheets.log";
    public const string ShredsFolder = "shreds";

    private readonly Journal<SheetsLine> _journal;
    private readonly OutputFolder? _folder;
    private readonly ILogger _log;
    private readonly Rescans _rescans = new();

    /// <param name="folder">Null for a book in memory.</param>
    public SheetBook(OutputFolder? folder, ILogger log)
    {
        (_journal, _folder, _log) = (new Journal<SheetsLine>(folder, FileName), folder, log);
        if (!_journal.Exists && folder is not null && SheetsCsv.LineIn(folder, ShredsFolder) is { } earlier)
        {
            _journal.Append(earlier);
        }

        Shreds.ToList().ForEach(_rescans.Add);
    }

    public IEnumerable<ShredRecord> Shreds => _journal.Lines.SelectMany(line => line.Shreds);

    public bool HasChips => _journal.Lines.Any(line => line.AreChips);

    private IEnumerable<SheetRecord> Sheets => _journal.Lines.SelectMany(line => line.Sheets);

    /// <summary>Null unless the sheet is in the book, and all its files are there.</summary>
    public string? NameOfSaved(string sha256, int page) =>
        LineOf(sha256, page) is { } line && !MissingOf(line).Any() ? RecordIn(line, sha256, page)!.Name : null;

    /// <summary>The sheets of which a shred's file is not there.</summary>
    public IEnumerable<string> Incomplete() =>
        _journal
            .Lines.SelectMany(line => line.Shreds.IntersectBy(MissingOf(line), shred => PathOf(shred.Name)))
            .Select(shred => shred.Spot.Sheet)
            .Distinct();

    public void Require(bool areTwoSided)
    {
        if (_journal.Lines.Any(line => line.AreTwoSided != areTwoSided))
        {
            var earlier = areTwoSided ? "one-sided" : "two-sided";
            throw new OutputException(
                $"{_folder?.PathOf(ShredsFolder)} holds {earlier} shreds, which would be mixed with the new ones. "
                    + "Choose another folder."
            );
        }
    }

    /// <summary>
    /// Notes a batch if it is new, and returns those of its files that are still to be written, by their paths.
    /// </summary>
    public Dictionary<string, byte[]> Enter(Batch batch)
    {
        var line = LineOf(batch.Sheets[0].Sha256, batch.Sheets[0].Page) ?? Noted(batch);
        var known = batch
            .Sheets.Select(sheet => (Sheet: sheet, RecordIn(line, sheet.Sha256, sheet.Page)?.Number))
            .ToDictionary();

        // Another release may number a sheet's pieces otherwise, and must not put one under another's name.
        static (string, int, int) PlaceOf(string name, SheetSpot spot) => (name, spot.X, spot.Y);
        var shreds = batch
            .Shreds.SelectMany(sides => Named(sides, known[sides[0].Sheet]))
            .IntersectBy(line.Shreds.Select(shred => PlaceOf(shred.Name, shred.Spot)), shred =>
                PlaceOf(shred.Name, shred.Side.Spot)
            );
        var files = shreds
            .Select(shred => (Path: PathOf(shred.Name), shred.Side.Png))
            .Concat(batch.Sheets.Select(sheet => (Path: OverviewName(known[sheet]), Png: sheet.Overview)));
        return files.IntersectBy(_folder is null ? FilesOf(line) : MissingOf(line), file => file.Path).ToDictionary();
    }

    private static string PathOf(string shred) => Path.Combine(ShredsFolder, shred);

    private static string OverviewName(int? sheet) => $"overview-{sheet}.png";

    private static SheetRecord? RecordIn(SheetsLine line, string sha256, int page) =>
        Array.Find(line.Sheets, sheet => sheet.Sha256 == sha256 && sheet.Page == page);

    /// <summary>The two sides of a shred are NAMEa and NAMEb.</summary>
    private static IEnumerable<(string Name, CutSide Side)> Named(CutSide[] sides, int? sheet) =>
        sides.Select(
            (side, index) =>
                ($"sheet{sheet}-{sides[0].Spot.Number:000}{(sides.Length > 1 ? "ab"[index] : "")}.png", side)
        );

    private static IEnumerable<string> FilesOf(SheetsLine line) =>
        line.Shreds.Select(shred => PathOf(shred.Name)).Concat(line.Sheets.Select(sheet => OverviewName(sheet.Number)));

    private IEnumerable<string> MissingOf(SheetsLine line) =>
        FilesOf(line).Where(path => _folder is not null && !File.Exists(_folder.PathOf(path)));

    private SheetsLine? LineOf(string sha256, int page) =>
        _journal.Lines.FirstOrDefault(line => RecordIn(line, sha256, page) is not null);

    private SheetsLine Noted(Batch batch)
    {
        var first = Sheets.Select(sheet => sheet.Number).DefaultIfEmpty().Max() + 1;
        SheetRecord RecordOf(Sheet sheet, int index) =>
            new(
                first + index,
                sheet.Name,
                sheet.Sha256,
                sheet.Page,
                sheet.UsualWidth,
                sheet.UsualLength,
                sheet.Resolution?.Across ?? 0
            );
        var sheets = batch.Sheets.Select(RecordOf).ToArray();
        Array.ForEach(sheets, CheckScale);
        var shreds =
            from sides in NewIn(batch)
            from named in Named(sides, first + Array.IndexOf(batch.Sheets, sides[0].Sheet))
            select ShredRecord.Of(named.Name, named.Side.Png, named.Side.Spot, named.Side.Touches, named.Side.Likeness);
        var line = new SheetsLine(sheets, [.. shreds], batch.AreChips, AreTwoSided: batch.Shreds[0].Length > 1);
        _journal.Append(line);
        Array.ForEach(line.Shreds, _rescans.Add);
        return line;
    }

    private CutSide[][] NewIn(Batch batch)
    {
        var (shreds, earlier) = _rescans.Sift(batch.Shreds);
        if (earlier.Length > 0)
        {
            _log.Warn(
                "sheet",
                $"{batch.Sheets[0].Name} shows the same pieces as {string.Join(", ", earlier)}, so "
                    + $"{batch.Shreds.Length - shreds.Length} are not written twice; {shreds.Length} are new"
            );
        }

        return shreds;
    }

    private void CheckScale(SheetRecord sheet)
    {
        if (Sheets.FirstOrDefault(earlier => earlier.UsualWidth > 0) is not { } usual)
        {
            return;
        }

        if (SheetScale.Of(sheet, usual) is { } onPaper)
        {
            _log.Warn(
                "sheet",
                $"the pieces on {sheet.Name} are {onPaper:0.00} times as wide as those on {usual.Name}: it was scanned "
                    + "at another scale or resolution than it states, or they are from another shredder"
            );
        }
    }
}
