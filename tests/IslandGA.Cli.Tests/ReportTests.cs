using System.Security.Cryptography;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Pins_made_in_the_report_are_obeyed_by_a_second_solve_and_names_stay_text()
    {
        await _work.ShredAsync("--grid 8x6");
        Directory.CreateDirectory(_work["shreds/=1+1,\"ü<"]);
        Array.ForEach(Directory.GetFiles(_work["case/shreds"]), path =>
            File.Copy(path, _work[$"shreds/=1+1,\"ü</script><b id=x>{{{{data}}}}{Path.GetFileName(path)}"])
        );
        await _work.SucceedAsync("solve @shreds --grid 8x6 --out @out --cost mismatch --seed 1");
        var before = _work.Joins().OrderBy(join => join.Confidence).Select(Workspace.Unrated).ToArray();

        await using var browser = await Chromium.LaunchAsync(_work);
        var (page, faults) = (await browser.NewPageAsync(), new List<string>());
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Request += (_, request) =>
            faults.AddRange(
                request.Request.Url.Split(':')[0] is "file" or "data" or "blob" ? [] : [request.Request.Url]
            );
        await page.Client.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = _work[""] }
        );
        await page.GoToAsync(new Uri(_work["out/report.html"]).AbsoluteUri);
        foreach (
            var button in (string[])
                [
                    "#joins .open .forbid",
                    "#joins li:nth-child(40) .heading",
                    "#joins .open .rivals .keep",
                    "#save",
                    "[data-tab=search]",
                    "[data-tab=record]",
                ]
        )
        {
            await page.ClickAsync(button);
        }

        var record = await page.EvaluateExpressionAsync<string>("document.querySelector('#inputs').innerText");
        Assert.Empty(faults);
        Assert.Null(await page.QuerySelectorAsync("b[id]"));
        Assert.Equal(
            _work.Result().GetProperty("islands").GetArrayLength(),
            (await page.QuerySelectorAllAsync("#chart path")).Length
        );
        Assert.All(Directory.GetFiles(_work["case/shreds"]), path =>
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))), record)
        );
        Assert.Contains(before[0].Shred, record);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_work["pins.csv"]), TimeSpan.FromSeconds(30)));

        await _work.SucceedAsync("solve @shreds --out @out --resume --pins @pins.csv");
        var names = before.SelectMany(join => new[] { join.Shred, join.Neighbour }).ToHashSet();
        var pins = CsvTable
            .Read(_work["pins.csv"], "pin")
            .ToDictionary(
                row => row["pin"],
                row => JoinsCsv.JoinOf(row, column => ShredNames.Find(row, column, names))
            );
        var after = _work.Joins().Select(Workspace.Unrated).ToArray();
        Assert.StartsWith(
            "pin,shred,side,neighbour,rotation,neighbour_rotation,offset,time,pixels,neighbour_pixels\nforbid,\"'=1+1",
            File.ReadAllText(_work["pins.csv"])
        );
        Assert.Equal(before[0], pins["forbid"]);
        Assert.DoesNotContain(pins["forbid"], after);
        Assert.DoesNotContain(pins["keep"], before);
        Assert.Contains(pins["keep"], after);
    }

    [Fact]
    public async Task An_alternative_that_is_chosen_for_a_chip_is_kept_at_its_offset()
    {
        _work.RestoreChips();
        File.WriteAllText(_work["none.csv"], "pin,shred,side,neighbour");
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @none.csv");

        await using var browser = await Chromium.LaunchAsync(_work);
        var page = await browser.NewPageAsync();
        await page.Client.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = _work[""] }
        );
        await page.GoToAsync(new Uri(_work["out/report.html"]).AbsoluteUri);

        // Which join is least sure differs from run to run, and it need not have an alternative.
        for (var row = 2; await page.QuerySelectorAsync("#joins .open .rivals .keep") is null; row++)
        {
            await page.ClickAsync($"#joins li:nth-child({row}) .heading");
        }

        await page.ClickAsync("#joins .open .rivals .keep");
        await page.ClickAsync("#save");
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_work["pins.csv"]), TimeSpan.FromSeconds(30)));
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --pins @pins.csv");

        var pin = Assert.Single(CsvTable.Read(_work["pins.csv"], "pin"));
        var kept = Assert.Single(_work.Joins(), found =>
            (found.Shred, found.Neighbour) == (pin["shred"], pin["neighbour"])
        );
        Assert.Equal(1, kept.Confidence, 0.001);
        Assert.Equal(pin.Number("offset"), kept.Offset!.Value, 8.0);
    }
}
