using IslandGA.Cli.Commands;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

/// <summary>
/// A small case that is solved once, for tests that each work on a copy: a block of text in chips, three strips of
/// another page, some blank chips, and a scrap that is none.
/// </summary>
public sealed class SolvedChips : IAsyncLifetime
{
    public const string Sheet = "monday <b>.jpg";

    private readonly Workspace _work = new();

    public async ValueTask InitializeAsync()
    {
        var demo = DemoCommand.Page().Picture;
        void SaveBlock(string name, int width, int right, int top) =>
            File.WriteAllBytes(
                _work[name],
                PictureWriter.Encode(
                    Picture.Drawn(width, 1067, isGrey: true, (x, y) =>
                        x < right ? demo.Between(200 + (x / 2.0), top + (y / 2.0)) : Colour.White
                    ),
                    new Resolution(300, 300)
                )
            );
        SaveBlock("page.png", width: 760, right: 628, top: 260);
        SaveBlock("other.png", width: 143, right: 143, top: 900);
        await _work.SucceedAsync(
            "shred @page.png @other.png --out @case --chip 4x30 --seed 1 --torn 0.5 --any-orientation"
        );
        foreach (var (index, path) in Directory.GetFiles(_work["case/shreds"]).Order().Index())
        {
            var spot = new SheetSpot(Sheet, new string('0', 64), index + 1, 70 * index, 20, 60, 370, Degrees: 0);
            File.WriteAllBytes(path, spot.AddedTo(File.ReadAllBytes(path)));
        }

        _work.Save("case/shreds/scrap.png", demo.Crop(300, 900, 200, 150));
        await _work.SucceedAsync("solve @case/shreds --out @out --seed 1");
    }

    public ValueTask DisposeAsync()
    {
        _work.Dispose();
        return ValueTask.CompletedTask;
    }

    internal Workspace Copy()
    {
        var copy = new Workspace();
        foreach (var path in Directory.GetFiles(_work[""], "*", SearchOption.AllDirectories))
        {
            var target = copy[Path.GetRelativePath(_work[""], path)];
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(path, target);
        }

        return copy;
    }
}

[CollectionDefinition(Lanes.OfBrowsers)]
public sealed class BrowserLane : ICollectionFixture<SolvedChips>;
