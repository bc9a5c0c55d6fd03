using System.IO.Compression;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Terminals;
using IslandGA.Core.Layouts;
using IslandGA.Engine;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

/// <summary>No verdict is lost, and none holds for other paper than it was given on.</summary>
public sealed class VerdictTests : IDisposable
{
    private const string Solve = "solve @four --grid 2x2 --out @out --seed 1";

    private static readonly (string, NamedJoin) AWithB = ("keep", new NamedJoin("a.png", Side.Right, "b.png"));
    private static readonly (string, NamedJoin) CUnderB = ("keep", new NamedJoin("b.png", Side.Bottom, "c.png"));

    private readonly Workspace _work = new();

    public VerdictTests()
    {
        _work.SaveFourShreds();
        _work.SavePins("pins.csv", AWithB, CUnderB);
    }

    private int Pins => _work.Result().GetProperty("pins").GetInt32();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Pins_outlast_a_fresh_solve_and_a_renaming_and_are_taken_back_and_restored_singly()
    {
        var before = DateTimeOffset.UtcNow.AddSeconds(-1);
        await _work.SucceedAsync($"{Solve} --pins @pins.csv");
        File.Move(_work["four/c.png"], _work["four/z.png"]);
        await _work.SucceedAsync(Solve);
        Assert.Contains(_work.Joins(), join =>
            join is { Shred: "b.png", Side: Side.Bottom, Neighbour: "z.png", Confidence: 1 }
        );

        var listed = await _work.VerdictsAsync("--take-back 1");
        await _work.SucceedAsync($"{Solve} --resume");
        Assert.Equal(1, Pins);
        Assert.Equal(["islandga verdicts", ""], listed.Select(row => row["taken_back_by"]));
        Assert.All(listed, row =>
            Assert.Equal((_work["pins.csv"], true), (row["source"], PinsCsv.TimeOf(row["time"]) > before))
        );

        await _work.VerdictsAsync("--restore 1");
        await _work.SucceedAsync($"{Solve} --resume");
        Assert.Equal(2, Pins);
        Assert.Contains("has only 2 verdicts", (await _work.RunAsync("verdicts --out @out --take-back 2-3")).Error);
    }

    [Fact]
    public async Task Other_pins_take_the_place_of_the_earlier_ones_but_not_in_silence()
    {
        await _work.SucceedAsync($"{Solve} --pins @pins.csv");
        _work.SavePins("fewer.csv", CUnderB);

        var outcome = await _work.RunAsync($"{Solve} --resume --pins @fewer.csv");

        Assert.Matches("warning: .*taken back. 'islandga verdicts --restore 1'", outcome.Error);
        Assert.Equal((1, 2), (Pins, (await _work.VerdictsAsync()).Count));
    }

    [Fact]
    public async Task A_pin_whose_shred_has_other_pixels_is_refused_by_name_and_holds_again_when_they_are_back()
    {
        await _work.SucceedAsync($"{Solve} --pins @pins.csv");
        File.Move(_work["four/c.png"], _work["c.png"]);
        _work.Save("four/c.png", DemoCommand.Page().Picture.Crop(500, 400, 60, 60));

        Outcome[] refusals =
        [
            await _work.RunAsync($"{Solve} --resume"),
            await _work.RunAsync($"{Solve} --pins @pins.csv"),
            await _work.RunAsync($"{Solve} --pins @out/verdicts.csv"),
        ];
        var fresh = await _work.RunAsync(Solve);

        Assert.All(refusals, refusal => Assert.Equal(ExitCode.Input, refusal.Code));
        Assert.All([.. refusals, fresh], outcome =>
            Assert.Matches("c.png has other pixels|other pixels: c.png", outcome.Error)
        );
        Assert.Equal(1, Pins);
        File.Move(_work["c.png"], _work["four/c.png"], overwrite: true);
        await _work.SucceedAsync(Solve);
        Assert.Equal(2, Pins);
    }

    [Fact]
    public async Task A_change_that_a_crash_has_cut_short_is_passed_over_but_damage_before_it_is_refused()
    {
        await _work.SucceedAsync($"{Solve} --pins @pins.csv");
        File.AppendAllText(_work["out/verdicts.log"], "{\"time\":\"20\0\0\0");

        await _work.VerdictsAsync("--take-back 2");
        Assert.Equal([false, true], (await _work.VerdictsAsync()).Select(row => row["taken_back"] != ""));

        File.WriteAllText(
            _work["out/verdicts.log"],
            File.ReadAllText(_work["out/verdicts.log"]).Replace("below", "bel0w")
        );
        Assert.Contains("verdicts.log line 2 is damaged", (await _work.RunAsync(Solve)).Error);
    }

    [Fact]
    public async Task A_log_of_format_version_1_opens()
    {
        Directory.CreateDirectory(_work["out"]);
        File.Copy(Workspace.Fixture("verdicts-v1.log"), _work["out/verdicts.log"]);

        await _work.SucceedAsync(Solve);

        Assert.Equal((2, 3), (Pins, (await _work.VerdictsAsync()).Count));
    }

    [Fact]
    public async Task The_last_turn_in_a_log_of_format_version_1_holds_and_an_odd_angle_is_refused()
    {
        Directory.CreateDirectory(_work["out"]);
        var log = File.ReadAllText(Workspace.Fixture("turns-v1.log"));
        File.WriteAllText(_work["out/turns.log"], log);

        await _work.SucceedAsync($"{Solve} --pins @pins.csv");

        // With b right of a and c below b, three quarters clockwise leave b at the top left.
        var places = CsvTable.Read(_work["out/places.csv"], "shred").Where(row => row["page"] == "1");
        Assert.Equal(
            [("a.png", 30, 90, 270), ("b.png", 30, 30, 270), ("c.png", 90, 30, 270)],
            places.Select(row => (row["shred"], row.Number("x"), row.Number("y"), row.Number("degrees"))).Order()
        );
        File.WriteAllText(_work["out/turns.log"], log.Replace(":180", ":45"));
        Assert.Contains("turns.log line 3 is damaged", (await _work.RunAsync(Solve)).Error);
    }

    /// <summary>
    /// The fixture's checkpoint and its verdicts.csv agree. Here a review was killed, and the file is ahead.
    /// </summary>
    [Theory]
    [InlineData("--resume")]
    [InlineData("")]
    public async Task The_pins_of_a_released_checkpoint_and_the_verdicts_of_a_killed_review_all_come_into_the_log(
        string resume
    )
    {
        await ZipFile.ExtractToDirectoryAsync(
            Workspace.Fixture("chips-v3.zip"),
            _work["shreds"],
            TestContext.Current.CancellationToken
        );
        _work.RestoreCheckpoint(3);
        var lines = File.ReadAllLines(_work["out/verdicts.csv"]);
        var names = lines[1].Split(',');
        File.WriteAllLines(
            _work["out/verdicts.csv"],
            [lines[0], .. lines[2..], $"forbid,{names[1]},below,{names[3]},0,0,,"]
        );

        await _work.SucceedAsync($"solve @shreds --out @out --generations 1 {resume}");

        var listed = await _work.VerdictsAsync();
        Assert.Equal(lines.Length, listed.Count(row => row["taken_back"] == ""));
        Assert.Equal(1, listed.Count(row => row["source"] == "checkpoint.json"));
        Assert.Equal(listed.Count(row => row["pin"] != "skip"), Pins);
    }

    [Fact]
    public void A_spreadsheets_minus_sign_is_one()
    {
        File.WriteAllText(
            _work["pins.csv"],
            "pin;shred;side;neighbour;offset\nkeep;a\u2212.png;right;b.png;\u221212,5"
        );

        var join = PinsCsv.Read(_work["pins.csv"]).Single().Verdict.Join;

        Assert.Equal(("a\u2212.png", -12.5), (join.Shred, join.Offset));
    }
}
