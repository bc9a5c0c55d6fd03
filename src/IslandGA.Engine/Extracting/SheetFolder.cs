using IslandGA.Core;
using IslandGA.Core.Logging;
using IslandGA.Engine.Files;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine.Extracting;

/// <summary>
/// A folder that sheets are extracted into. A sheet goes into its book first and its files follow, so after a crash no
/// name can go to another shred, and giving the sheet again writes what is missing.
/// </summary>
internal sealed class SheetFolder : IDisposable
{
    private readonly OutputFolder _folder;
    private readonly OutputFolder _shreds;
    private readonly ILogger _log;
    private readonly IDisposable _hold;

    public SheetFolder(OutputFolder folder, ILogger log)
    {
        (_folder, _log, _hold) = (folder, log, folder.Hold());
        try
        {
            Book = new SheetBook(folder, log);
            _shreds = folder.Subfolder(SheetBook.ShredsFolder, Book.Shreds.Select(shred => shred.Name));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SheetBook Book { get; }

    /// <summary>Saves each batch as it comes, and returns how many shreds it has written.</summary>
    public int Add(IEnumerable<Batch> batches)
    {
        try
        {
            var written = batches.Sum(Add);
            foreach (var sheet in Book.Incomplete())
            {
                _log.Warn("sheet", $"some shreds of {sheet} are not in the folder; extract it again to get them back");
            }

            return written;
        }
        finally
        {
            if (Book.Shreds.Any())
            {
                _folder.Write(SheetsCsv.FileName, stream => SheetsCsv.Write(stream, Book.Shreds));
            }
        }
    }

    public void Dispose() => _hold.Dispose();

    private int Add(Batch batch)
    {
        var files = Book.Enter(batch);
        var (shreds, overviews) = (files.Keys.Where(IsShred).ToArray(), files.Keys.Where(path => !IsShred(path)));
        Cores.ForEach(shreds.Length, shred => _shreds.Write(Path.GetFileName(shreds[shred]), files[shreds[shred]]));
        overviews.ToList().ForEach(name => _folder.Write(name, files[name]));
        _log.Info("saved", string.Join(" and ", batch.Sheets.Select(sheet => sheet.Name)), ("shreds", shreds.Length));
        return shreds.Length;
    }

    public static bool IsShred(string path) => Path.GetDirectoryName(path) == SheetBook.ShredsFolder;
}
