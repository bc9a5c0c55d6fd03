using IslandGA.Cli.Commands;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Shredding;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfScans)]
public sealed class RealPaperTests : IDisposable
{
    private const string Solve = "solve @case/shreds --out @out --seed 1 --islands 1 --generations 30";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Worn_noisy_tinted_jpegs_are_solved_and_their_loss_and_grid_are_inferred()
    {
        await _work.ShredAsync("--grid 10x7 --loss 3 --noise 5 --shade 10% --tint f0e6c8 --jpeg 90");
        var log = (await _work.RunAsync(Solve)).Error;

        Assert.Matches("lossAcross=[234] ", log);
        Assert.Contains("inferred 10 columns and 7 rows", log);
        Assert.InRange((await _work.MarksAsync()).Lines, 0.95, 1);
    }

    [Fact]
    public async Task A_clean_cut_into_many_small_shreds_is_not_taken_for_a_worn_one()
    {
        await _work.ShredAsync("--grid 30x36");

        var log = (await _work.RunAsync("solve @case/shreds --grid 30x36 --out @out --seed 1 --time 1ms")).Error;

        Assert.Contains("lossAcross=0 slackAcross=0 lossDown=0 slackDown=0", log);
    }

    [Fact]
    public async Task Black_and_white_scans_among_grey_ones_in_a_zip_file_find_their_places()
    {
        await _work.ShredAsync("--grid 18x2");
        foreach (var path in Directory.GetFiles(_work["case/shreds"]).Order().Take(8))
        {
            var grey = ImageFile.Read(path)[0].Picture;
            _work.Save(
                path,
                Picture.Drawn(grey.Width, grey.Height, isGrey: true, (x, y) =>
                    grey[x, y].Grey < 128 ? default : Colour.White
                )
            );
        }

        await System.IO.Compression.ZipFile.CreateFromDirectoryAsync(
            _work["case/shreds"],
            _work["shreds.zip"],
            TestContext.Current.CancellationToken
        );
        await _work.SucceedAsync("solve @shreds.zip --out @out --seed 1 --islands 1 --generations 30 --grid 18x2");

        Assert.Equal(1, (await _work.MarksAsync()).Lines);
    }

    [Theory]
    [InlineData("black")]
    [InlineData("transparent")]
    public async Task Torn_shifted_strips_on_a_backing_are_solved(string backing)
    {
        await _work.ShredAsync($"--grid 12x1 --loss 2 --tear 3 --shift 4 --backing {backing}");
        await _work.SucceedAsync(Solve);

        Assert.Equal(1, (await _work.MarksAsync()).Lines);
    }

    [Fact]
    public async Task Flipped_two_sided_shreds_come_out_upright_as_a_page_and_its_mirror()
    {
        var page = DemoCommand.Page().Picture;
        _work.Save("front.png", page.Crop(0, 247, 1260, 640));
        _work.Save("back.png", page.Crop(0, 939, 1260, 640));
        await _work.SucceedAsync(
            "shred @front.png @back.png --grid 10x4 --out @case --seed 1 --two-sided --any-orientation"
        );
        await _work.SucceedAsync($"{Solve} --grid 10x4 --two-sided --any-orientation");

        string[] Pages(params string[] names) => [.. names.Select(name => ImageFile.Read(_work[name])[0].Look).Order()];
        Assert.Equal(Pages("front.png", "back.png"), Pages("out/page-1.png", "out/page-2.png"));
        File.Delete(Directory.GetFiles(_work["case/shreds"])[0]);
        Assert.Contains("has no other side", (await _work.RunAsync($"{Solve} --two-sided")).Error);
    }

    [Fact]
    public async Task Lost_shreds_leave_hatched_holes_and_strays_do_not_wreck_the_page()
    {
        _work.Save("page.png", DemoCommand.Page().Picture);
        _work.Save("other.png", DemoCommand.Page().Picture.UpsideDown());
        await _work.SucceedAsync(
            "shred @page.png @other.png --grid 12x9 --out @case --seed 1 --missing 10% --strays 3"
        );
        await _work.SucceedAsync($"{Solve} --grid 12x9");
        var page = ImageFile.Read(_work["out/page-1.png"])[0].Picture;

        Assert.InRange((await _work.MarksAsync()).Lines, 0.95, 1);
        Assert.InRange(page.Bytes.Count(grey => grey == 225) / (105.0 * 186), 3, 20);
    }

    [Fact]
    public async Task Strips_on_a_coloured_sheet_are_extracted_traced_and_solved()
    {
        var orange = new Colour(250, 170, 70);
        var strips = Shredder
            .Cut(DemoCommand.Page().Picture, new PageFormat(10, 1), new Damage { Tear = 3, Backing = orange }, seed: 1)
            .ToArray();
        var sheet = Picture.Filled(1900, 1800, orange, isGrey: false);
        int[] order = [3, 7, 0, 9, 5, 1, 8, 2, 6, 4];
        order
            .Index()
            .ToList()
            .ForEach(place => sheet.Paste(strips[place.Item], 40 + (180 * place.Index), 30 + (5 * place.Index)));
        _work.Save("sheet.png", sheet);

        Assert.DoesNotContain("touch", (await _work.RunAsync("extract @sheet.png --out @case")).Error);
        await _work.SucceedAsync(Solve);
        var sheetPlaces = CsvTable
            .Read(_work["case/sheets.csv"], "shred", "x")
            .ToDictionary(row => row["shred"], row => row.Parse("x", int.Parse) / 180);
        Assert.Equal(
            Enumerable.Range(0, 10),
            CsvTable.Read(_work["out/layout.csv"], "shred").Select(row => order[sheetPlaces[row["shred"]]])
        );
        Assert.True(File.Exists(_work["case/overview-1.png"]));
    }
}
