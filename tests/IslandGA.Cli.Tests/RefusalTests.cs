using IslandGA.Cli.Commands;

namespace IslandGA.Cli.Tests;

public sealed class RefusalTests : IDisposable
{
    private readonly Workspace _work = new();

    public RefusalTests()
    {
        foreach (var folder in (string[])["empty", "broken", "two"])
        {
            Directory.CreateDirectory(_work[folder]);
        }

        File.WriteAllText(_work["broken/scan.png"], "not a picture");
        File.WriteAllText(_work["typo.conf"], "# mine\ntiem = 3s\n");
        _work.Save("two/a.png", DemoCommand.Page().Picture.Crop(200, 200, 60, 60));
        _work.Save("two/b.png", DemoCommand.Page().Picture.Crop(260, 200, 60, 60));
    }

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("solve @nowhere --grid 2x1 --out @out", 3, "nowhere does not exist")]
    [InlineData("solve @empty --grid 2x1 --out @out", 3, "empty holds no")]
    [InlineData("solve @broken --grid 2x1 --out @out", 3, "scan.png is not a")]
    [InlineData("solve @two --grid 1x1 --out @out", 2, "2 shreds carry ink, but --grid 1x1 has only 1")]
    [InlineData("solve @broken --grid 2x1 --out @typo.conf/out", 4, "cannot be written")]
    [InlineData("solve @two --grid 2x1 --out @two/out", 2, "lies inside")]
    [InlineData("solve @two --grid 2x1", 2, "--out DIR is needed")]
    [InlineData("solve @two --grid wide --out @out", 2, "--grid is 'wide'")]
    [InlineData("solve @two --grid 999999x999999 --out @out", 2, "--grid is")]
    [InlineData("solve @two --grid 2x1 --out @out --time soon", 2, "--time is 'soon'")]
    [InlineData("solve @two --grid 2x1 --out @out --stop limit", 2, "Give --time or --generations")]
    [InlineData("solve @two --grid 2x1 --out @out --fast", 2, "no option --fast")]
    [InlineData("solve @two --grid 2x1 --out @out --config @typo.conf", 2, "'tiem' in")]
    [InlineData("solve @two --grid 2x1 --out @out --config @none.conf", 2, "none.conf does not exist")]
    [InlineData("solve --grid 2x1 --out @out", 2, "needs SHREDS")]
    [InlineData("shred @two/a.png --grid 100x1 --out @out", 2, "too few for --grid")]
    [InlineData("score @typo.conf --truth @typo.conf --shreds @two", 3, "has no header line")]
    [InlineData("solve @two --out @out --resume", 3, "--resume needs")]
    [InlineData("node --listen 0.0.0.0:4053", 2, "Give --tls, with certificates")]
    [InlineData("node --tls @empty", 2, "ca.crt does not exist")]
    [InlineData("unshred", 2, "'unshred' is not a command")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string line, int code, string cause)
    {
        var outcome = await _work.RunAsync(line);

        Assert.Equal(code, (int)outcome.Code);
        var lines = outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(
            cause,
            Assert.Single(lines, said => !said.Contains(" phase: reading ", StringComparison.Ordinal))
        );
        Assert.Empty(outcome.Out);
    }

    [Fact]
    public async Task An_unknown_variable_is_named()
    {
        _work.Variables["ISLANDGA_TIEM"] = "3s";

        Assert.Contains("ISLANDGA_TIEM is not a setting", (await _work.RunAsync("demo --out @out")).Error);
    }

    [Fact]
    public async Task Flags_override_the_environment_which_overrides_the_file()
    {
        File.WriteAllText(_work["my.conf"], "seed = 1\npopulation = 11 # few\nmigrants = 3\ncost = mismatch\n");
        (_work.Variables["ISLANDGA_SEED"], _work.Variables["ISLANDGA_POPULATION"]) = ("2", "12");
        await _work.SucceedAsync("solve @two --grid 2x1 --out @out --config @my.conf --seed 3");
        var settings = _work.Result().GetProperty("settings");

        Assert.Equal(
            (3, 12, 3),
            (
                _work.Result().GetProperty("seed").GetInt32(),
                settings.GetProperty("population").GetInt32(),
                settings.GetProperty("migrants").GetInt32()
            )
        );
    }
}
