using IslandGA.Cli.Commands;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Chips as offices make them: printed on both sides, of several shredders, fed crookedly, with white gaps.
/// </summary>
[Collection(Lanes.OfChips)]
public sealed class OfficeChipTests : IDisposable
{
    private const string Shredding = "--seed 1 --torn 0.5 --any-orientation";
    private const string Solving = "solve @case/shreds --out @out --seed 1 --generations 3";

    private static readonly Picture Demo = DemoCommand.Page().Picture;

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Both_sides_of_chips_make_two_pages_that_mirror_each_other_and_the_job_can_be_resumed()
    {
        SaveBlock("front.png", top: 260);
        SaveBlock("back.png", top: 700);
        await _work.SucceedAsync($"shred @front.png @back.png --out @case --chip 4x30 --two-sided {Shredding}");

        await _work.SucceedAsync($"{Solving} --two-sided");
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1");

        Assert.True((await MarksAsync())["laid"] > 0.95);
        var sides = CsvTable.Read(_work["out/places.csv"], "shred").Where(row => row["page"] is "1" or "2");
        Assert.All(sides.GroupBy(row => row["shred"][..^"a.png".Length]), chip =>
            Assert.Equal(["1", "2"], chip.Select(row => row["page"]).Order())
        );
        Assert.Equal("chips", _work.Result().GetProperty("settings").GetProperty("cut").GetString());
    }

    [Fact]
    public async Task The_chips_of_two_shredders_are_told_apart_and_make_a_page_each()
    {
        SaveBlock("one.png", top: 260);
        SaveBlock("other.png", top: 700, width: 1100);
        await _work.SucceedAsync($"shred @one.png --out @case --chip 4x24 {Shredding}");
        await AddToCaseAsync("shred @other.png --chip 5.5x18 --seed 2 --torn 0.5");

        var outcome = await _work.RunAsync(Solving);

        Assert.Contains("inferred the chips of 2 shredders", outcome.Error);
        Assert.DoesNotContain("another scale", outcome.Error);
        Assert.True((await MarksAsync())["laid"] > 0.85);
    }

    [Fact]
    public async Task Pages_of_two_resolutions_are_marked_each_at_its_own()
    {
        SaveBlock("one.png", top: 260);
        var fine = ImageFile.Read(_work["one.png"])[0].Picture.UpsideDown();
        File.WriteAllBytes(
            _work["other.png"],
            PictureWriter.Encode(fine.Resized(1200, 1600), new Resolution(450, 450))
        );
        await _work.SucceedAsync($"shred @one.png @other.png --out @case --chip 4x30 {Shredding}");
        await _work.SucceedAsync(Solving);

        var lines = await _work.SucceedAsync(
            "score @out/places.csv --truth @case/truth.csv --shreds @case/shreds --joins @out/joins.csv"
        );

        Assert.True((await MarksAsync())["neighbours"] > 0.9);
        Assert.Matches(@"from 0.99: (\d\d+) true of \1\b", lines);
    }

    [Fact]
    public async Task A_page_that_was_fed_crookedly_comes_out_level()
    {
        const double Degrees = 7;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Degrees));
        Save(
            "page.png",
            Picture.Drawn(860, 1100, isGrey: true, (x, y) =>
                Demo.Between(200 + (((x * cos) + (y * sin)) / 2), 320 + (((y * cos) - (x * sin)) / 2))
            )
        );
        await _work.SucceedAsync($"shred @page.png --out @case --chip 4x30 {Shredding}");

        await _work.SucceedAsync(Solving);

        var truth = CsvTable
            .Read(_work["case/truth.csv"], "shred")
            .ToDictionary(row => row["shred"], row => row.Number("degrees"));
        var turns = CsvTable
            .Read(_work["out/places.csv"], "shred")
            .Where(row => row["page"] == "1")
            .Select(row => Math.IEEERemainder(row.Number("degrees") - truth[row["shred"]], 360));
        Assert.Equal(-Degrees, turns.Order().ElementAt(turns.Count() / 2), tolerance: 1);
        Assert.True((await MarksAsync())["neighbours"] > 0.9);
    }

    [Fact]
    public async Task A_paragraph_beyond_white_paper_is_placed_and_marked_on_a_page_of_the_papers_size()
    {
        // An A5 sheet at 300 dpi, with a paragraph at its head and a shorter one at its foot.
        static bool IsPrinted(int x, int y) => x is > 500 and < 1200 && y is < 1000 or > 1850;
        Save(
            "page.png",
            Picture.Drawn(1748, 2480, isGrey: true, (x, y) =>
                IsPrinted(x, y) ? Demo.Between(x / 2.0, 260 + (y % 1100 / 2.0)) : Colour.White
            )
        );
        await _work.SucceedAsync($"shred @page.png --out @case --chip 4x30 {Shredding}");

        await _work.SucceedAsync(Solving);

        var page = ImageFile.Read(_work["out/page-1.png"])[0].Picture;
        Assert.True((await MarksAsync())["laid"] > 0.9);
        Assert.InRange(_work.Result().GetProperty("pages")[0].GetProperty("placedByLayout").GetInt32(), 20, 50);
        Assert.Equal(1748, page.Width);
        Assert.Contains("0.1 0.4 1 rg", File.ReadAllText(_work["out/pages.pdf"]));
    }

    private void SaveBlock(string name, int top, int width = 800) =>
        Save(name, Picture.Drawn(width, 1067, isGrey: true, (x, y) => Demo.Between(200 + (x / 2.0), top + (y / 2.0))));

    private void Save(string name, Picture page) =>
        File.WriteAllBytes(_work[name], PictureWriter.Encode(page, new Resolution(300, 300)));

    /// <summary>As page 2.</summary>
    private async Task AddToCaseAsync(string shredding)
    {
        await _work.SucceedAsync($"{shredding} --out @more");
        foreach (var path in Directory.GetFiles(_work["more/shreds"]))
        {
            File.Move(path, _work[$"case/shreds/{Path.GetFileName(path)}"]);
        }

        File.AppendAllLines(
            _work["case/truth.csv"],
            File.ReadLines(_work["more/truth.csv"]).Skip(1).Select(line => line.Replace(".png,1,", ".png,2,"))
        );
    }

    private async Task<Dictionary<string, double>> MarksAsync()
    {
        var lines = await _work.SucceedAsync("score @out/places.csv --truth @case/truth.csv --shreds @case/shreds");
        return lines
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => double.Parse(words[1], null));
    }
}
