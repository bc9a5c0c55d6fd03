using IslandGA.Cli.Commands;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

public sealed class SurveyTests : IDisposable
{
    private const string Solve = "solve @in --out @out --grid 6x3 --seed 1 --islands 1 --generations 10";

    /// <summary>Both cuts across run through lines of text, and the margin tells the first column.</summary>
    private static readonly Picture Page = DemoCommand.Page().Picture.Crop(40, 247, 600, 480);

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Strays_and_copies_are_named_and_other_resolutions_and_sideways_shreds_find_their_places()
    {
        Cut(Page);
        _work.Save("in/page.png", Page);
        File.WriteAllBytes(_work["in/r2c2 again.jpg"], PictureWriter.Encode(ShredOf(Page, 2, 2), jpegQuality: 95));
        File.WriteAllBytes(
            _work["in/r1c3.png"],
            PictureWriter.Encode(ShredOf(Page, 1, 3).Resized(200, 320), new Resolution(300, 300))
        );
        _work.Save("in/r3c4.png", ShredOf(Page, 3, 4).QuarterTurned());

        var log = (await _work.RunAsync(Solve)).Error;

        var setAside = _work
            .Result()
            .GetProperty("setAside")
            .EnumerateArray()
            .Select(one => one.GetProperty("shred").GetString());
        Assert.Equal(["page.png", "r2c2 again.jpg"], setAside);
        Assert.Contains("set aside as a copy of r2c2.png", log);
        Assert.Contains("brought to the usual 150 dpi: r1c3.png", log);
        Assert.Equal(18, InPlace());
        Assert.Contains("r3c4.png,1,3,4,270,", File.ReadAllText(_work["out/layout.csv"]));
    }

    [Fact]
    public async Task Light_print_on_blue_paper_is_solved_and_keeps_its_colours()
    {
        var blue = new Colour(20, 50, 130);
        Cut(Picture.Drawn(Page.Width, Page.Height, isGrey: false, (x, y) => Page[x, y].IsLight ? blue : Colour.White));
        await _work.SucceedAsync(Solve);

        Assert.Equal(18, InPlace());
        Assert.Equal(blue, ImageFile.Read(_work["out/page-1.png"])[0].Picture[0, 0]);
    }

    [Fact]
    public async Task A_wrong_layout_of_a_faint_page_gets_a_low_mark()
    {
        Colour Faint(int x, int y) =>
            (byte)(170 + (Page[x, y].Grey * 80 / 255)) is var grey ? new(grey, grey, grey) : default;
        Cut(Picture.Drawn(Page.Width, Page.Height, isGrey: true, Faint));
        var cells = Enumerable.Range(0, 18).Select(cell => (Row: (cell / 6) + 1, Column: (cell % 6) + 1)).ToArray();
        var lines = cells.Select(cell => $"r{cell.Row}c{cell.Column}.png,1,{cell.Row},{cell.Column}").ToArray();
        File.WriteAllLines(_work["truth.csv"], ["shred,page,row,column", .. lines]);
        File.WriteAllLines(_work["wrong.csv"], ["shred,page,column,row", .. lines]);

        Assert.StartsWith(
            "neighbours 0.000",
            await _work.SucceedAsync("score @wrong.csv --truth @truth.csv --shreds @in")
        );
    }

    [Fact]
    public async Task Under_the_papers_cost_only_a_pin_is_sure_and_the_pdf_marks_the_other_joins()
    {
        Cut(Page);
        File.Move(_work["in/r1c1.png"], _work["in/Stu\u0308ck.png"]);
        File.WriteAllText(_work["pins.csv"], "pin,shred,side,neighbour\nkeep,St\u00fcck.png,right,r1c2.png");
        await _work.SucceedAsync($"{Solve} --cost mismatch --pins @pins.csv");
        var pdf = File.ReadAllText(_work["out/pages.pdf"], System.Text.Encoding.Latin1);

        Assert.Equal("r1c2.png", Assert.Single(_work.Joins(), found => found.Confidence >= 0.95).Neighbour);
        Assert.Contains("/Type /OCG /Name (Doubtful joins)", pdf);
        Assert.Equal(_work.Joins().Length - 1, pdf.Split(" l S\n").Length - 1);
    }

    [Fact]
    public async Task A_bag_of_strips_sorts_itself_into_pages_of_their_own_widths_and_stays_sorted_when_resumed()
    {
        var page = DemoCommand.Page().Picture;
        Directory.CreateDirectory(_work["in"]);
        foreach (var (name, top, strips) in new[] { ("a", 200, 17), ("b", 830, 15) })
        {
            var sheet = Picture.Filled(strips * 30, 680, Colour.White, isGrey: true);
            sheet.Paste(page.Crop(200, top, sheet.Width - 30, 600), 15, name == "a" ? 20 : 43);
            Enumerable
                .Range(0, strips)
                .ToList()
                .ForEach(strip => _work.Save($"in/{name}{strip:00}.png", sheet.Crop(strip * 30, 0, 30, 680)));
        }

        await _work.SucceedAsync("solve @in --out @out --seed 1");
        await _work.SucceedAsync("solve @in --out @out --resume");

        var pages = CsvTable
            .Read(_work["out/layout.csv"], "shred")
            .GroupBy(row => row["page"], row => row["shred"])
            .ToArray();
        Assert.Equal([17, 15], pages.Select(names => names.Count()));
        Assert.All(pages, names => Assert.Equal(names.Order(), names));
    }

    [Fact]
    public async Task A_bag_of_two_grids_sorts_itself_into_two_pages()
    {
        var page = DemoCommand.Page().Picture;
        Directory.CreateDirectory(_work["in"]);
        foreach (var (name, top) in new[] { ("a", 200), ("b", 830) })
        {
            var sheet = Picture.Filled(6 * 80, 8 * 80, Colour.White, isGrey: true);
            sheet.Paste(page.Crop(200, top, 440, 600), 20, name == "a" ? 12 : 25);
            for (var cell = 0; cell < 6 * 8; cell++)
            {
                _work.Save($"in/{name}{cell:00}.png", sheet.Crop(cell % 6 * 80, cell / 6 * 80, 80, 80));
            }
        }

        await _work.SucceedAsync("solve @in --out @out --seed 1");

        var pages = CsvTable.Read(_work["out/layout.csv"], "shred").GroupBy(row => row["page"], row => row["shred"][0]);
        Assert.Equal(
            ["a", "b"],
            pages.Where(page => page.Key != "").Select(page => string.Concat(page.Distinct())).Order()
        );
    }

    [Fact]
    public async Task The_front_and_the_back_scan_of_a_sheet_are_paired()
    {
        var orange = new Colour(250, 170, 70);
        var front = Picture.Filled(600, 400, orange, isGrey: false);
        var back = Picture.Filled(600, 400, orange, isGrey: false);
        foreach (var (index, left) in ((int[])[30, 130, 330]).Index())
        {
            var tone = (byte)(200 + (20 * index));
            var shred = Picture.Filled(50, 300, new Colour(tone, tone, tone), isGrey: true);
            front.Paste(shred, left, 20 + (30 * index));
            back.Paste(shred, 600 - 50 - left, 20 + (30 * index));
        }

        _work.Save("front.png", front);
        _work.Save("back.png", back);
        await _work.SucceedAsync("extract @front.png @back.png --two-sided --out @found");

        Colour ToneOf(string name) => ImageFile.Read(_work[$"found/shreds/sheet1-{name}.png"])[0].Picture[35, 100];
        Assert.Equal(
            [200, 200, 220, 220, 240, 240],
            "001a 001b 002a 002b 003a 003b".Split().Select(name => (int)ToneOf(name).Grey)
        );
    }

    private static Picture ShredOf(Picture page, int row, int column) =>
        page.Crop((column - 1) * 100, (row - 1) * 160, 100, 160);

    private void Cut(Picture page)
    {
        Directory.CreateDirectory(_work["in"]);
        foreach (var (row, column) in Enumerable.Range(0, 18).Select(cell => ((cell / 6) + 1, (cell % 6) + 1)))
        {
            File.WriteAllBytes(
                _work[$"in/r{row}c{column}.png"],
                PictureWriter.Encode(ShredOf(page, row, column), new Resolution(150, 150))
            );
        }
    }

    private int InPlace() =>
        CsvTable
            .Read(_work["out/layout.csv"], "shred")
            .Count(row => row["shred"] == $"r{row["row"]}c{row["column"]}.png");
}
