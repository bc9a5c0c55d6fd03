using IslandGA.Engine.Extracting;
using IslandGA.Engine.Files;
using Microsoft.Extensions.Logging;

namespace IslandGA.Engine;

/// <summary>The shreds that were found on scanner sheets.</summary>
public sealed class Extraction
{
    private readonly List<Batch> _batches = [];
    private readonly bool _areTwoSided;
    private readonly ILogger _log;

    internal Extraction(string[] sheets, bool areTwoSided, ILogger log, CancellationToken interrupt)
    {
        (_areTwoSided, _log) = (areTwoSided, log);
        var (book, shreds) = (new SheetBook(folder: null, log), new Dictionary<string, byte[]>());
        foreach (var batch in new Extractor(book, log, interrupt).BatchesOf(sheets, areTwoSided))
        {
            _batches.Add(batch);
            foreach (var (path, png) in book.Enter(batch).Where(file => SheetFolder.IsShred(file.Key)))
            {
                shreds[Path.GetFileName(path)] = png;
            }
        }

        Shreds = shreds;
    }

    /// <summary>For each shred, a name and the bytes of a PNG file. They can be solved as they are.</summary>
    public IReadOnlyDictionary<string, byte[]> Shreds { get; }

    /// <summary>
    /// Writes the shreds into a subfolder <c>shreds</c>, an overview of each sheet, and where each shred lay. If the
    /// folder has sheets already, these are numbered after them, and any that it has are passed over.
    /// </summary>
    /// <param name="folder">It is made if need be.</param>
    /// <exception cref="OutputException">
    /// It cannot be written or is in use, or the subfolder holds other files.
    /// </exception>
    public Task SaveAsync(string folder) =>
        Worker.Run(() =>
        {
            using var sheets = new SheetFolder(OutputFolder.Prepare(folder), _log);
            sheets.Book.Require(_areTwoSided);
            sheets.Add(_batches);
        });
}
