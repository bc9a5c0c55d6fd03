using System.IO.Compression;
using System.Security.Cryptography;
using IslandGA.Cli.Terminals;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Cli.Tests;

/// <summary>Sheets that come day by day.</summary>
[Collection(Lanes.OfScans)]
public sealed class ExtractTests : IAsyncLifetime
{
    private const int OfMonday = 36;

    private readonly Workspace _work = new();
    private readonly ScannerSheets _sheets;

    public ExtractTests() => _sheets = new ScannerSheets(_work);

    private Scan[] Monday => _sheets.Chips[..OfMonday];

    private Scan[] Tuesday => _sheets.Chips[OfMonday..];

    public async ValueTask InitializeAsync()
    {
        await _sheets.ShredAsync();
        _sheets.Save("monday.png", ScannerSheets.SheetOf(Monday));
    }

    public ValueTask DisposeAsync()
    {
        _work.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_second_day_adds_to_the_first_and_every_shred_is_traced_to_its_sheet_and_labelled_on_the_plan()
    {
        _sheets.Save("tuesday.png", ScannerSheets.SheetOf(Tuesday));
        await _work.SucceedAsync("extract @monday.png --out @scanned");
        var ofMonday = Shreds();
        File.Move(_work["monday.png"], _work["renamed.png"]);

        var again = await _work.RunAsync("extract @tuesday.png @renamed.png --out @scanned");
        await ZipFile.CreateFromDirectoryAsync(
            _work["scanned/shreds"],
            _work["sent.zip"],
            TestContext.Current.CancellationToken
        );
        await _work.SucceedAsync("solve @sent.zip --out @out --seed 1 --generations 2");

        Assert.Contains("renamed.png is passed over", again.Error);
        Assert.DoesNotContain("warning", again.Error);
        Assert.Equal((OfMonday, _sheets.Chips.Length), (ofMonday.Count, Shreds().Count));
        Assert.Empty(ofMonday.Except(Shreds()));
        var traced = CsvTable.Read(_work["out/provenance.csv"], "shred").ToDictionary(row => row["shred"]);
        Assert.All(CsvTable.Read(_work["scanned/sheets.csv"], "shred"), lay =>
        {
            var (row, isOfMonday) = (traced[lay["shred"]], ofMonday.ContainsKey(lay["shred"]));
            Assert.Equal(HashOf(_work[isOfMonday ? "renamed.png" : "tuesday.png"]), row["sheet_sha256"]);
            Assert.Equal(
                (lay["sheet"], lay["x"], lay["y"], Shreds()[lay["shred"]]),
                (row["sheet"], row["x"], row["y"], row["sha256"])
            );
        });
        var first = CsvTable
            .Read(_work["out/layout.csv"], "shred")
            .Where(row => row["page"] == "1")
            .Select(row => traced[row["shred"]]["label"]);
        using var plan = UglyToad.PdfPig.PdfDocument.Open(_work["out/plan.pdf"]);
        Assert.All(first, label => Assert.Contains(label, plan.GetPage(1).Text));
        Assert.Equal("2-001", traced["sheet2-001.png"]["label"]);
    }

    [Fact]
    public async Task Of_a_second_scan_only_the_pieces_that_are_new_are_written()
    {
        var inked = Tuesday.Where(HasMuchInk).Take(3);
        _sheets.Save(
            "again.png",
            ScannerSheets.SheetOf(Enumerable.Reverse(Monday).Concat(inked), shift: 2.5).UpsideDown()
        );

        var outcome = await _work.RunAsync("extract @monday.png @again.png --out @scanned");

        Assert.Matches("warning: .*again.png shows the same pieces as .*monday.png", outcome.Error);
        Assert.Equal(OfMonday + 3, Shreds().Count);
    }

    [Theory]
    [InlineData(400, false)]
    [InlineData(300, true)]
    public async Task A_sheet_at_another_scale_is_put_right_if_it_says_so_and_named_if_not(int stated, bool isNamed)
    {
        var sheet = ScannerSheets.SheetOf(Tuesday);
        _sheets.Save("tuesday.png", sheet.Resized(sheet.Width * 4 / 3, sheet.Height * 4 / 3), stated);

        var extracting = await _work.RunAsync("extract @monday.png @tuesday.png --out @scanned");
        var solving = await _work.RunAsync("solve @scanned/shreds --out @out --seed 1 --generations 5");

        Assert.Equal(isNamed, extracting.Error.Contains("tuesday.png are 1.3", StringComparison.Ordinal));
        Assert.Equal(isNamed, solving.Error.Contains("at another scale", StringComparison.Ordinal));
        Assert.Equal(
            !isNamed,
            _work.Result().GetProperty("pages")[0].GetProperty("shreds").GetInt32() > 0.8 * _sheets.Chips.Length
        );
    }

    [Fact]
    public async Task Backs_that_come_after_all_the_fronts_find_their_own()
    {
        foreach (var (day, chips) in new[] { ("monday", Monday), ("tuesday", Tuesday) })
        {
            var front = ScannerSheets.SheetOf(chips);
            _sheets.Save($"{day}.png", front);
            _sheets.Save(
                $"{day}-back.png",
                Picture.Drawn(front.Width, front.Height, isGrey: false, (x, y) => front[front.Width - 1 - x, y])
            );
        }

        var outcome = await _work.RunAsync(
            "extract @monday.png @tuesday.png @monday-back.png @tuesday-back.png --two-sided --out @scanned"
        );

        var sheets = CsvTable.Read(_work["scanned/sheets.csv"], "shred").Select(row => row["sheet"]).Chunk(2).ToArray();
        Assert.Equal(_sheets.Chips.Length, sheets.Length);
        Assert.All(sheets, sides => Assert.Equal(sides[0].Replace(".png", "-back.png"), sides[1]));
        Assert.Contains("in another order", outcome.Error);
        Assert.Contains("holds two-sided shreds", (await _work.RunAsync("extract @monday.png --out @scanned")).Error);
    }

    [Fact]
    public async Task The_sheets_before_a_damaged_one_are_kept_and_a_lost_shred_comes_back()
    {
        var jpeg = PictureWriter.Encode(ScannerSheets.SheetOf(Tuesday), jpegQuality: 90);
        File.WriteAllBytes(_work["tuesday.jpg"], [.. jpeg[..(jpeg.Length / 2)], 0xFF, 0xD9]);

        var refused = await _work.RunAsync("extract @monday.png @tuesday.jpg --out @scanned");
        var kept = Shreds();
        File.Delete(_work["scanned/shreds/sheet1-007.png"]);
        await _work.SucceedAsync("extract @monday.png --out @scanned");

        Assert.Equal((ExitCode.Input, OfMonday), (refused.Code, kept.Count));
        Assert.Contains("tuesday.jpg is cut short", refused.Error);
        Assert.Equal(kept, Shreds());
    }

    [Theory]
    [InlineData("extracted-v0.zip")]
    [InlineData("extracted-v1.zip")]
    public async Task A_folder_as_a_release_has_extracted_it_takes_more_sheets(string fixture)
    {
        await ZipFile.ExtractToDirectoryAsync(
            Workspace.Fixture(fixture),
            _work["scanned"],
            TestContext.Current.CancellationToken
        );
        var (before, listed) = (Shreds(), File.ReadAllText(_work["scanned/sheets.csv"]));

        await _work.SucceedAsync("extract @scanned/sheet.png @monday.png --out @scanned");

        Assert.Empty(before.Except(Shreds()));
        Assert.Equal(before.Count + OfMonday, Shreds().Count);
        Assert.StartsWith(listed, File.ReadAllText(_work["scanned/sheets.csv"]));
    }

    private static bool HasMuchInk(Scan chip) => chip.Picture.InGrey().Bytes.Count(grey => grey < 100) > 500;

    private static string HashOf(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    private Dictionary<string, string> Shreds() =>
        new DirectoryInfo(_work["scanned/shreds"])
            .GetFiles()
            .ToDictionary(file => file.Name, file => HashOf(file.FullName));
}
