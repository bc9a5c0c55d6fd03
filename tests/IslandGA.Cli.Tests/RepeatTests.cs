using IslandGA.Cli.Terminals;

namespace IslandGA.Cli.Tests;

/// <summary>Another person gets the same layout.</summary>
[Collection(Lanes.OfScans)]
public sealed class RepeatTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 5)]
    public async Task The_record_gives_the_same_layout_on_another_number_of_cores(bool areChips, int cores)
    {
        await (
            areChips
                ? _work.ShredChipsAsync("--torn 2.2 --any-orientation --missing 30%")
                : _work.ShredAsync("--grid 9x12 --loss 4")
        );
        await _work.SucceedAsync("solve @case/shreds --out @out --generations 1");
        _work.SavePins("pins.csv", ("forbid", _work.Joins().MaxBy(join => join.Confidence)!));
        await _work.SucceedAsync("solve @case/shreds --out @out --repeatable --pins @pins.csv");

        using var other = new ToolProcess(
            _work.Split("solve @case/shreds --out @again --repeat @out/repeat.json"),
            new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" }
        );

        Assert.Equal(ExitCode.Done, await other.ExitAsync());
        Assert.Contains("the layout is the same", other.Log);
        Assert.All(["places.csv", "joins.csv", "page-1.png"], name =>
            Assert.Equal(File.ReadAllBytes(_work[$"out/{name}"]), File.ReadAllBytes(_work[$"again/{name}"]))
        );
    }

    [Fact]
    public async Task A_record_of_format_version_1_is_repeated_and_refuses_other_shreds()
    {
        _work.SaveFourShreds();
        var text = File.ReadAllText(Workspace.Fixture("repeat-v1.json"));
        File.WriteAllText(_work["repeat.json"], text);
        File.WriteAllText(_work["other.json"], text.Replace("\"layout\":\"", "\"layout\":\"0"));

        Assert.Contains(
            "the layout is the same",
            (await _work.RunAsync("solve @four --out @out --repeat @repeat.json")).Error
        );
        Assert.Contains(
            "the layout differs",
            (await _work.RunAsync("solve @four --out @out --repeat @other.json")).Error
        );
        File.Delete(_work["four/blank.png"]);
        Assert.Contains(
            "made from other shreds",
            (await _work.RunAsync("solve @four --out @out --repeat @repeat.json")).Error
        );
    }

    [Theory]
    [InlineData("--time 5s")]
    [InlineData("--islands 2")]
    public async Task What_could_not_be_repeated_is_refused(string option)
    {
        _work.SaveFourShreds();

        var outcome = await _work.RunAsync($"solve @four --out @out --repeatable {option}");

        Assert.Equal(ExitCode.Usage, outcome.Code);
        Assert.Contains($"cannot be repeated with {option.Split(' ')[0]}", outcome.Error);
    }
}
