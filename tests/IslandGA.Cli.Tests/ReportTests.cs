using System.Diagnostics;
using System.Security.Cryptography;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using PuppeteerSharp;

namespace IslandGA.Cli.Tests;

/// <summary>The report, opened from its file.</summary>
[Collection(Lanes.OfBrowsers)]
public sealed class ReportTests(Browsers browsers, SolvedChips solved) : IDisposable
{
    private readonly Workspace _work = solved.Copy();

    public void Dispose() => _work.Dispose();

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task Pins_are_obeyed_by_the_command_that_saving_them_shows_and_names_stay_text(SupportedBrowser kind)
    {
        const string Shreds = "Ann's $shreds";
        await ShredGridAsync(Shreds, "=1+1,\"ü</script><b id=x>{{data}}");
        var before = _work.Joins().OrderBy(join => join.Confidence).Select(Workspace.Unrated).ToArray();
        await using var tab = await OpenAsync(kind);

        foreach (
            var button in (string[])
                ["#joins .open .forbid", "#joins li:nth-child(40) .heading", "#joins .open .rivals .keep", "#save"]
        )
        {
            await tab.ClickAsync(button);
        }

        var command = await tab.TextOfAsync("#command");
        Assert.True(await tab.ValueOfAsync<bool>("$('#command').getBoundingClientRect().bottom < innerHeight"));
        Assert.True(
            await tab.ValueOfAsync<bool>("$('b[id]') === null && performance.getEntriesByType('resource').length === 0")
        );
        browsers.TakeDownload(_work["out/pins.csv"]);
        Assert.Equal(
            ["islandga", "solve", _work[Shreds], "--out", _work["out"], "--resume", "--pins", _work["out/pins.csv"]],
            await WordsOfAsync(command)
        );
        await _work.SucceedAsync((await WordsOfAsync(command))[1..]);

        var names = before.SelectMany(join => new[] { join.Shred, join.Neighbour }).ToHashSet();
        var pins = CsvTable
            .Read(_work["out/pins.csv"], "pin")
            .ToDictionary(
                row => row["pin"],
                row => JoinsCsv.JoinOf(row, column => ShredNames.Find(row, column, names))
            );
        var after = _work.Joins().Select(Workspace.Unrated).ToArray();
        Assert.StartsWith(
            "pin,shred,side,neighbour,rotation,neighbour_rotation,offset,time,pixels,neighbour_pixels\nforbid,\"'=1+1",
            File.ReadAllText(_work["out/pins.csv"])
        );
        Assert.Equal(before[0], pins["forbid"]);
        Assert.DoesNotContain(pins["forbid"], after);
        Assert.DoesNotContain(pins["keep"], before);
        Assert.Contains(pins["keep"], after);
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task The_printed_record_has_every_checksum_and_a_search_that_was_cut_off_says_so(SupportedBrowser kind)
    {
        await ShredGridAsync("shreds", "a", "--stop limit --time 0.5s");
        await using var tab = await OpenAsync(kind);

        await tab.ClickAsync("[data-tab=search]");
        Assert.Contains("cut off by its time limit", await tab.TextOfAsync("#search"));
        Assert.Equal(
            _work.Result().GetProperty("islands").GetArrayLength(),
            await tab.ValueOfAsync<int>("document.querySelectorAll('#chart path').length")
        );
        await tab.ClickAsync("[data-tab=record]");
        using var printed = UglyToad.PdfPig.PdfDocument.Open(await tab.Page.PdfDataAsync());

        var text = string.Concat(printed.GetPages().Select(page => page.Text));
        Assert.All(Directory.GetFiles(_work["shreds"]), path =>
        {
            Assert.Contains(Path.GetFileName(path), text);
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))), text);
        });
    }

    [Theory]
    [MemberData(nameof(Browsers.Both), MemberType = typeof(Browsers))]
    public async Task A_change_outlasts_a_reload_and_a_rival_of_a_kept_join_is_refused_until_that_is_gone(
        SupportedBrowser kind
    )
    {
        var surest = _work
            .Joins()
            .Where(join => join.Side == Core.Layouts.Side.Right)
            .OrderBy(join => Math.Abs(join.Offset!.Value))
            .Take(2)
            .ToArray();
        _work.SavePins("pins.csv", [.. surest.Select(join => ("keep", join))]);
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @pins.csv --generations 1");
        await using var tab = await OpenAsync(kind);
        const string OpenFirstPin = "joinList.open(job.joins.find(join => pins.find(join.pair) === pins.all[0]), true)";

        await tab.ValueOfAsync<bool?>(OpenFirstPin);
        await tab.ClickAsync("#joins .open .rivals .keep");
        Assert.Contains("cannot hold together with 1 other pin. Keep", await tab.TextOfAsync("#notice"));
        Assert.Equal("2 pins", await tab.TextOfAsync("#pinned summary"));
        await tab.ClickAsync("#pinned li button");
        await tab.ClickAsync("#joins .open .rivals .keep");
        await tab.ClickAsync("#save");
        browsers.TakeDownload(_work["pins.csv"]);
        var saved = File.ReadAllText(_work["pins.csv"]);
        await tab.Page.GoToAsync("about:blank");
        await tab.Page.GoToAsync(Address);
        Assert.Contains("Your changes to the pins are back", await tab.TextOfAsync("#notice"));
        await tab.ClickAsync("#save");
        browsers.TakeDownload(_work["pins.csv"]);
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @pins.csv --generations 1");

        Assert.Equal(saved, File.ReadAllText(_work["pins.csv"]));
        var pin = CsvTable.Read(_work["pins.csv"], "pin")[1];
        var kept = Assert.Single(_work.Joins(), found =>
            !new[] { found.Shred, found.Neighbour }.Except([pin["shred"], pin["neighbour"]]).Any()
        );
        Assert.Equal(1, kept.Confidence, 0.001);
        Assert.Equal(Math.Abs(pin.Number("offset")), Math.Abs(kept.Offset!.Value), 32.0);
    }

    [Fact]
    public async Task The_report_of_a_large_case_shows_the_pages_beside_it_and_names_one_that_is_missing()
    {
        // Noise does not compress.
        Directory.CreateDirectory(_work["noise"]);
        var random = new Random(1);
        foreach (var name in (string[])["a", "b"])
        {
            var shred = new Picture(2000, 2900, isGrey: false);
            random.NextBytes(shred.Bytes);
            _work.Save($"noise/{name}.png", shred);
        }

        await _work.SucceedAsync("solve @noise --grid 2x1 --out @large --cost mismatch");

        Assert.InRange(new FileInfo(_work["large/report.html"]).Length, 1, 200_000);
        var address = new Uri(_work["large/report.html"]).AbsoluteUri;
        foreach (var kind in (SupportedBrowser[])[SupportedBrowser.Chrome, SupportedBrowser.Firefox])
        {
            await using var tab = await browsers.OpenAsync(kind, address);
            await tab.UntilAsync("imageOf(1).naturalWidth === 4000");
        }

        File.Copy(_work["large/report.html"], _work["out/report.html"], overwrite: true);
        File.Delete(_work["out/page-1.png"]);
        await using var alone = await OpenAsync(SupportedBrowser.Chrome);
        await alone.UntilShownAsync("#notice", "page-1.png is missing");
    }

    private string Address => new Uri(_work["out/report.html"]).AbsoluteUri;

    /// <summary>As a shell takes the command apart.</summary>
    private static async Task<string[]> WordsOfAsync(string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has another shell.");
        using var shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $"printf '%s\\n' {command}"]) { RedirectStandardOutput = true }
        )!;
        return (await shell.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private Task<Tab> OpenAsync(SupportedBrowser kind) => browsers.OpenAsync(kind, Address);

    /// <summary>Solves 48 shreds into <c>@out</c>, in place of the chips.</summary>
    private async Task ShredGridAsync(string folder, string prefix, string options = "")
    {
        Array.ForEach(["case", "out"], name => Directory.Delete(_work[name], recursive: true));
        await _work.ShredAsync("--grid 8x6");
        Directory.CreateDirectory(Path.GetDirectoryName(_work[$"{folder}/{prefix}"])!);
        Array.ForEach(Directory.GetFiles(_work["case/shreds"]), path =>
            File.Copy(path, _work[$"{folder}/{prefix}{Path.GetFileName(path)}"])
        );
        await _work.SucceedAsync([
            "solve",
            _work[folder],
            .. _work.Split($"--grid 8x6 --out @out --cost mismatch --seed 1 {options}"),
        ]);
    }
}
