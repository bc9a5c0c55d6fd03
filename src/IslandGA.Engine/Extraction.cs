using IslandGA.Engine.Extracting;
using IslandGA.Engine.Files;

namespace IslandGA.Engine;

/// <summary>The shreds that were found on scanner sheets.</summary>
public sealed class Extraction
{
    internal const string ShredsFolder = "shreds";

    private readonly IReadOnlyList<byte[]> _overviews;
    private readonly byte[] _table;

    internal Extraction(IReadOnlyDictionary<string, byte[]> shreds, IReadOnlyList<byte[]> overviews, byte[] table) =>
        (Shreds, _overviews, _table) = (shreds, overviews, table);

    /// <summary>For each shred, a name and the bytes of a PNG file. They can be solved as they are.</summary>
    public IReadOnlyDictionary<string, byte[]> Shreds { get; }

    /// <summary>
    /// Writes the shreds into a subfolder <c>shreds</c>, an overview of each sheet, and where each shred lay.
    /// </summary>
    /// <param name="folder">It is made if need be.</param>
    /// <exception cref="OutputException">It cannot be written, or the subfolder holds other files.</exception>
    public Task SaveAsync(string folder) => Worker.Run(() => Save(OutputFolder.Prepare(folder)));

    private void Save(OutputFolder output)
    {
        var subfolder = output.Subfolder(ShredsFolder, Shreds.Keys);
        foreach (var (name, png) in Shreds)
        {
            subfolder.Write(name, png);
        }

        foreach (var (index, overview) in _overviews.Index())
        {
            output.Write($"overview-{index + 1}.png", overview);
        }

        output.Write(SheetsCsv.FileName, _table);
    }
}
