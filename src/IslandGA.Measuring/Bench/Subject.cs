using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Measuring.Cases;
using Microsoft.Extensions.Logging;

namespace IslandGA.Measuring.Bench;

/// <summary>What an experiment runs on: a page and a grid to cut it in, or chips that are cut already.</summary>
/// <param name="Grid">Null for chips.</param>
/// <param name="Hash">Of its pixels.</param>
internal sealed record Subject(string Name, PageFormat? Grid, string Hash, Func<BenchCase> Open)
{
    public static IEnumerable<Subject> OfPages(string path, PageFormat[] grids) =>
        from page in ImageFile.Read(path)
        from grid in grids
        select new Subject(page.Name, grid, page.Sha256, () => new GridBenchCase(page, grid));

    /// <param name="folder">As <c>shred --cut chips</c> writes it.</param>
    public static Subject OfChips(string folder, ILogger log, CancellationToken interrupt)
    {
        var truthPath = Path.Combine(folder, LayoutCsv.TruthName);
        if (!File.Exists(truthPath) || !PlacesCsv.IsOne(truthPath))
        {
            throw new InputException($"{folder} is a folder, but not one that 'shred --cut chips' has written.");
        }

        var scans = ShredSource.At(Path.Combine(folder, TestCase.FolderName)).Read(log, interrupt);
        var truth = PlacesCsv.Read(truthPath, scans.Select(scan => scan.Name).ToHashSet());
        return new Subject(new DirectoryInfo(folder).Name, null, Sorting.FingerprintOf(scans), () =>
            new ChipBenchCase(scans, truth)
        );
    }
}
