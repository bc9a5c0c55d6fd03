using IslandGA.Core.Layouts;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Shredding;
using IslandGA.Imaging.Writing;

// The current folder belongs to the whole process, and a solve takes every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace IslandGA.Engine.Tests;

/// <summary>
/// Makes a new folder the current one. It holds <c>shreds</c>: some lines of the demo page, in six strips.
/// </summary>
public abstract class Desk : IDisposable
{
    protected static readonly Picture Page = ImageFile
        .Read(Checkout.PathOf("src/IslandGA.Cli/Demo/page.png"))[0]
        .Picture.Crop(100, 200, 600, 640);

    /// <summary>From left to right.</summary>
    protected static readonly string[] TrueOrder = ["d.png", "a.png", "b.png", "f.png", "c.png", "e.png"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("islandga-test-");

    protected Desk()
    {
        Environment.CurrentDirectory = _folder.FullName;
        Directory.CreateDirectory("shreds");
        foreach (var (name, png) in Strips)
        {
            File.WriteAllBytes($"shreds/{name}", png);
        }
    }

    protected static CancellationToken Stop => TestContext.Current.CancellationToken;

    protected Dictionary<string, byte[]> Strips { get; } =
        TrueOrder
            .Zip(Shredder.Cut(Page, new PageFormat(6, 1)), (name, strip) => (name, PictureWriter.Encode(strip)))
            .ToDictionary();

    public void Dispose()
    {
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string[] OrderOf(SolveResult result) =>
        [.. Assert.Single(result.Pages).Shreds.Select(shred => shred.Name)];
}
