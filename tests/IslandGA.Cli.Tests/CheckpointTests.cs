using System.IO.Compression;
using System.Text.Json;
using IslandGA.Cli.Terminals;
using IslandGA.Core;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class CheckpointTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Resuming_keeps_the_settings_and_never_gets_worse_but_refuses_other_shreds_or_another_grid()
    {
        await _work.ShredAsync("--grid 9x9");
        await _work.SucceedAsync(
            "solve @case/shreds --grid 9x9 --out @out --cost mismatch --generations 20 --population 12"
        );
        var cost = _work.Result().GetProperty("cost").GetInt64();
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1 --starts rows --polish off");

        Assert.True(_work.Result().GetProperty("cost").GetInt64() <= cost);
        Assert.Equal(12, _work.Result().GetProperty("settings").GetProperty("population").GetInt32());
        Assert.Contains(
            "made with --grid 9x9",
            (await _work.RunAsync("solve @case/shreds --out @out --resume --grid 10x9")).Error
        );
        File.Delete(Directory.GetFiles(_work["case/shreds"])[0]);
        var outcome = await _work.RunAsync("solve @case/shreds --out @out --resume");
        Assert.Equal(ExitCode.Input, outcome.Code);
        Assert.Contains("made from other shreds", outcome.Error);
    }

    [Fact]
    public async Task A_checkpoint_of_format_version_1_opens()
    {
        await RestoreAsync();
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1");

        Assert.Equal((1, 1), await _work.MarksAsync());
        Assert.Equal(2, _work.Result().GetProperty("pins").GetInt32());
    }

    [Fact]
    public async Task Pins_and_layouts_as_first_released_open()
    {
        await RestoreAsync();
        Array.ForEach(["pins-v1.csv", "layout-v1.csv"], name => File.Copy(Workspace.Fixture(name), _work[name]));

        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1 --pins @pins-v1.csv");

        Assert.Equal(2, _work.Result().GetProperty("pins").GetInt32());
        Assert.StartsWith(
            "neighbours 1.000",
            await _work.SucceedAsync("score @layout-v1.csv --truth @case/truth.csv --shreds @case/shreds")
        );
    }

    [Fact]
    public async Task The_checkpoint_pins_and_places_of_chips_in_format_version_2_open()
    {
        _work.RestoreChips();
        Array.ForEach(["pins-v2.csv", "places-v2.csv"], name => File.Copy(Workspace.Fixture(name), _work[name]));
        var released = await _work.SucceedAsync("score @places-v2.csv --truth @case/truth.csv --shreds @case/shreds");

        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1");
        Assert.Equal(2, _work.Result().GetProperty("pins").GetInt32());
        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1 --pins @pins-v2.csv");

        Assert.StartsWith("neighbours 0.231", released);
        var kept = CsvTable.Read(_work["pins-v2.csv"], "pin").First();
        Assert.Contains(_work.Joins(), found => (found.Shred, found.Neighbour) == (kept["shred"], kept["neighbour"]));
    }

    [Fact]
    public async Task The_checkpoint_and_verdicts_of_ruled_chips_in_format_version_3_open()
    {
        System.IO.Compression.ZipFile.ExtractToDirectory(Workspace.Fixture("chips-v3.zip"), _work["shreds"]);
        _work.RestoreCheckpoint(3);

        await _work.SucceedAsync("solve @shreds --out @out --resume --generations 1");
        var carried = JsonElement.Parse(File.ReadAllText(_work["out/checkpoint.json"]));
        await _work.SucceedAsync("solve @shreds --out @out --resume --generations 1 --pins @out/verdicts.csv");

        var verdicts = CsvTable.Read(_work["out/verdicts.csv"], "pin");
        Assert.Equal(3, carried.GetProperty("formatVersion").GetInt32());
        Assert.Equal(
            verdicts.Select(row => row["time"]).Order(),
            carried.GetProperty("times").EnumerateArray().Select(time => time.GetString()).Order()
        );
        Assert.Equal(verdicts.Count(row => row["pin"] == "skip"), carried.GetProperty("skips").GetArrayLength());
        Assert.Equal(verdicts.Count(row => row["pin"] != "skip"), _work.Result().GetProperty("pins").GetInt32());
    }

    [Theory]
    [InlineData(4, "chips-v2.zip")]
    [InlineData(5, "chips-v5.zip")]
    public async Task The_checkpoints_of_refereed_and_of_two_sided_chips_open_with_their_tables_unchanged(
        int version,
        string chips
    )
    {
        await ZipFile.ExtractToDirectoryAsync(
            Workspace.Fixture(chips),
            _work["case/shreds"],
            TestContext.Current.CancellationToken
        );
        _work.RestoreCheckpoint(version);
        var stored = JsonElement.Parse(File.ReadAllText(_work["out/checkpoint.json"]));

        await _work.SucceedAsync("solve @case/shreds --out @out --resume --generations 1");

        var carried = JsonElement.Parse(File.ReadAllText(_work["out/checkpoint.json"]));
        Assert.Equal(version, carried.GetProperty("formatVersion").GetInt32());
        Assert.Equal(stored.GetProperty("table").GetString(), carried.GetProperty("table").GetString());
        Assert.True(carried.GetProperty("cost").GetInt64() <= stored.GetProperty("cost").GetInt64());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_mangled_checkpoint_is_either_still_good_or_clearly_refused(int version)
    {
        if (version == 1)
        {
            await RestoreAsync();
        }
        else
        {
            _work.RestoreChips();
        }

        var (whole, random, refused) = (File.ReadAllBytes(_work["out/checkpoint.json"]), new Rng(1), 0);
        for (var trial = 0; trial < 60; trial++)
        {
            _work.RestoreCheckpoint(version);
            File.WriteAllBytes(_work["out/checkpoint.json"], Mangler.Mangle(whole, random));
            var outcome = await _work.RunAsync(
                "solve @case/shreds --out @out --resume --generations 1 --islands 1 --population 2"
            );
            Assert.True(outcome.Code is ExitCode.Done or ExitCode.Input or ExitCode.Usage, outcome.Error);
            refused += outcome.Code == ExitCode.Done ? 0 : 1;
        }

        Assert.True(refused > 36);
    }

    private async Task RestoreAsync()
    {
        await _work.ShredAsync("--grid 4x4");
        _work.RestoreCheckpoint(1);
    }
}
