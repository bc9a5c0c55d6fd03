using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;

namespace IslandGA.Cli.Tests;

[Collection(Lanes.OfScans)]
public sealed class ChipTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task The_demo_gives_its_page_back_upright_from_pointed_chips_that_lie_either_way_up()
    {
        var marks = await _work.SucceedAsync("demo --cut chips --out @out --seed 1");
        var truth = Rows("out/truth.csv");
        var onPage = Rows("out/places.csv").Values.Where(row => row["page"] == "1").ToArray();
        static bool IsTurned(CsvRow row) => Math.Abs(row.Number("degrees") - 180) < 90;

        Assert.True(double.Parse(marks.Split(' ', '\n')[1], null) > 0.9, marks);
        Assert.All(onPage, row => Assert.Equal(IsTurned(truth[row["shred"]]), IsTurned(row)));
        Assert.Equal(truth.Keys.Order(), Rows("out/places.csv").Keys.Order());
    }

    [Fact]
    public async Task Chips_are_told_from_a_grid_and_their_sure_joins_have_the_true_offsets()
    {
        await _work.ShredChipsAsync();
        var outcome = await _work.RunAsync("solve @case/shreds --out @out --seed 1");
        var truth = Rows("case/truth.csv");
        var sure = _work.Joins().Where(join => join.Confidence >= 0.95).ToArray();

        Assert.Contains("inferred staggered chips", outcome.Error);
        Assert.True(await _work.NeighboursOfChipsAsync() > 0.9);
        Assert.True(sure.Length > 100);
        Assert.All(sure, join =>
            Assert.Equal(truth[join.Neighbour].Number("y") - truth[join.Shred].Number("y"), join.Offset!.Value, 16.0)
        );
    }

    [Fact]
    public async Task A_page_that_was_fed_sideways_comes_out_with_its_lines_level()
    {
        await _work.ShredChipsAsync("--sideways");
        await _work.SucceedAsync("solve @case/shreds --out @out --seed 1");

        Assert.All(Rows("out/places.csv").Values.Where(row => row["page"] == "1"), row =>
            Assert.Equal(90, row.Number("degrees") % 180)
        );
    }

    [Fact]
    public async Task Chips_on_a_scanner_sheet_are_extracted_with_their_outlines_and_solved()
    {
        await _work.ShredChipsAsync("--torn 1 --any-orientation --backing ff80b0");
        var chips = ShredFolder
            .Read(_work["case/shreds"], _ => { }, CancellationToken.None)
            .Select(scan => scan.Picture)
            .ToArray();
        var (width, height) = (chips.Max(chip => chip.Width) + 8, chips.Max(chip => chip.Height) + 8);
        var sheet = Picture.Filled(
            32 * width,
            ((chips.Length / 30) + 2) * height,
            new Colour(255, 128, 176),
            isGrey: false
        );
        foreach (var (index, chip) in chips.Index())
        {
            sheet.Paste(chip, (1 + (index % 30)) * width, (height / 2) + (index / 30 * height));
        }

        _work.Save("sheet.png", sheet);
        await _work.SucceedAsync("extract @sheet.png --out @found");
        var outcome = await _work.RunAsync("solve @found/shreds --out @out --seed 1");

        Assert.Equal(ExitCode.Done, outcome.Code);

        var page = _work.Result().GetProperty("pages")[0];
        Assert.InRange(Directory.GetFiles(_work["found/shreds"]).Length, 0.9 * chips.Length, chips.Length);
        Assert.True(page.GetProperty("shreds").GetInt32() > 0.8 * chips.Length);
        Assert.False(page.GetProperty("doubtful").GetBoolean());
    }

    [Theory]
    [InlineData("shred @page.png --cut chips --grid 3x3", "--grid cannot go with chips")]
    [InlineData("shred @page.png --grid 3x3 --sideways", "need --cut chips")]
    [InlineData("shred @page.png --grid 3x3 --torn 1", "--torn needs --cut chips")]
    [InlineData("shred @page.png --cut chips --torn 1 --loss 2", "cannot go with --loss")]
    [InlineData("shred @page.png --cut chips --torn 4", "from 0 to 3")]
    [InlineData("shred @page.png --chip 4", "--chip")]
    [InlineData("solve @four --cut chips --grid 2x2", "--grid")]
    public async Task Options_that_do_not_go_with_the_cut_are_refused(string line, string cause)
    {
        _work.SaveFourShreds();
        _work.Save("page.png", DemoCommand.Page().Picture);

        var outcome = await _work.RunAsync($"{line} --out @out");

        Assert.Equal(ExitCode.Usage, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    private Dictionary<string, CsvRow> Rows(string name) =>
        CsvTable.Read(_work[name], "shred").ToDictionary(row => row["shred"]);
}
