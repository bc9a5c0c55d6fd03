using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Core.Keeping;

namespace IslandGA.Cli.Tests;

/// <summary>
/// Kills real processes at random points of a case's life. Each round has a folder of its own and three kills. Set
/// KILL_ROUNDS for a longer trial.
/// </summary>
[Collection(Lanes.OfScans)]
public sealed class KillTests : IDisposable
{
    private const string Extract = "extract @monday.png @tuesday.png --out @scanned";
    private const string Solve = "solve @scanned/shreds --out @out --seed 1";
    private const string Review = "review @scanned/shreds --out @out";

    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("KILL_ROUNDS") ?? "2", null);
    private static readonly string[] Answers = ["keep", "forbid", "skip"];

    private readonly Workspace _work = new();
    private readonly Rng _random = new(1);

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task After_any_kill_the_next_run_goes_on_and_no_saved_verdict_is_missing()
    {
        var sheets = new ScannerSheets(_work);
        await sheets.ShredAsync();
        sheets.Save("monday.png", ScannerSheets.SheetOf(sheets.Chips[..48]));
        sheets.Save("tuesday.png", ScannerSheets.SheetOf(sheets.Chips[48..]));
        var (ofExtract, ofSolve) = (await TimeAsync(Extract), await TimeAsync(Solve));
        var (shreds, joins) = (Shreds(), _work.Joins().Length);

        for (var round = 0; round < Rounds; round++)
        {
            Array.ForEach(["scanned", "out"], folder => Directory.Delete(_work[folder], recursive: true));
            await KillAsync(Extract, ofExtract);
            await _work.SucceedAsync(Extract);
            Assert.Equal(shreds, Shreds());

            // Every other round, the solve that is killed is taking a sheet into a case that has verdicts.
            var saved = round % 2 == 0 ? await FirstDayAsync() : 0;
            await KillAsync(saved > 0 ? $"{Solve} --resume" : Solve, ofSolve);
            await _work.SucceedAsync(File.Exists(_work["out/checkpoint.json"]) ? $"{Solve} --resume" : Solve);
            Assert.InRange(_work.Joins().Length, 0.9 * joins, 1.1 * joins);

            saved += await KillReviewAsync();
            await _work.SucceedAsync($"{Solve} --resume --generations 1");
            var listed = await _work.VerdictsAsync();

            // The last answer may have been saved without its reply getting out.
            Assert.InRange(listed.Count(row => row["taken_back"] == ""), saved, saved + 1);
            Assert.Equal(listed.Count(row => row["pin"] != "skip"), _work.Result().GetProperty("pins").GetInt32());
            Assert.Empty(Directory.GetFiles(_work[""], "*.tmp", SearchOption.AllDirectories));
        }
    }

    private string[] Shreds() =>
        [
            .. Directory
                .GetFiles(_work["scanned/shreds"])
                .Append(_work["scanned/sheets.csv"])
                .Order()
                .Select(path => $"{path} {Digest.Of(File.ReadAllBytes(path))}"),
        ];

    private async Task<TimeSpan> TimeAsync(string command)
    {
        var clock = Stopwatch.StartNew();
        using var tool = new ToolProcess(_work.Split(command));
        Assert.Equal(ExitCode.Done, await tool.ExitAsync());
        return clock.Elapsed;
    }

    private async Task KillAsync(string command, TimeSpan whole)
    {
        using var tool = new ToolProcess(_work.Split(command));
        await Task.Delay(whole * _random.NextFraction());
    }

    /// <summary>Solves the first sheet alone, and returns how many verdicts it has given.</summary>
    private async Task<int> FirstDayAsync()
    {
        Directory.CreateDirectory(_work["first"]);
        foreach (var path in Directory.GetFiles(_work["scanned/shreds"], "sheet1-*"))
        {
            File.Copy(path, _work[$"first/{Path.GetFileName(path)}"], overwrite: true);
        }

        await _work.SucceedAsync("solve @first --out @out --seed 1 --generations 1");
        _work.SavePins("pins.csv", ("keep", _work.Joins().MaxBy(join => join.Confidence)!));
        await _work.SucceedAsync("solve @first --out @out --resume --generations 1 --pins @pins.csv");
        return 1;
    }

    /// <summary>
    /// Answers as fast as it can until the review is killed. Returns how many more verdicts were reported saved.
    /// </summary>
    private async Task<int> KillReviewAsync()
    {
        using var tool = new ToolProcess(_work.Split(Review));
        using var browser = RunningReview.ClientOf(await tool.LineAsync("http://"));
        var key = (await browser.GetFromJsonAsync<JsonElement>("state")).GetProperty("pages")[0].GetProperty("key");
        var joins = (await browser.GetFromJsonAsync<JsonElement>($"pages/{key}")).GetProperty("joins").EnumerateArray();
        var open = joins.Where(join => !join.GetProperty("isKept").GetBoolean());
        var answering = AnswerAsync(
            browser,
            open.Select(join => $"{join.GetProperty("name")}"),
            new Rng(_random.NextBits())
        );
        await Task.Delay((int)_random.Between(50, 500));
        tool.Signal("KILL");
        await tool.ExitAsync();
        return await answering;
    }

    private static async Task<int> AnswerAsync(HttpClient browser, IEnumerable<string> joins, Rng random)
    {
        var saved = 0;
        try
        {
            foreach (var join in joins)
            {
                using var reply = await browser.PostAsJsonAsync(Answers[random.Next(Answers.Length)], (string[])[join]);
                saved += reply.IsSuccessStatusCode ? 1 : 0;
            }
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or System.Net.Sockets.SocketException)
        {
            // It has been killed.
        }

        return saved;
    }
}
