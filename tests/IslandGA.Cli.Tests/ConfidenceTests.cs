using IslandGA.Cli.Commands;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Tests;

public sealed class ConfidenceTests : IDisposable
{
    private const string Solve = "solve @case/shreds --out @out --seed 1 --islands 1 --generations 30";

    private readonly Workspace _work = new();

    private bool IsDoubtful => _work.Result().GetProperty("pages")[0].GetProperty("doubtful").GetBoolean();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Sure_joins_are_true_and_are_most_of_the_true_ones()
    {
        await _work.ShredAsync("--grid 14x13 --missing 10%");
        await _work.SucceedAsync($"{Solve} --grid 14x13");

        var lines = await _work.SucceedAsync(
            "score @out/layout.csv --truth @case/truth.csv --shreds @case/shreds --joins @out/joins.csv"
        );
        var bands = lines
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)[3..]
            .Select(line => line.Split(' '))
            .Select(words => (True: int.Parse(words[3], null), All: int.Parse(words[6], null)))
            .ToArray();
        var sureAndTrue = bands[3..].Sum(band => band.True);

        Assert.Equal(_work.Joins().Length, bands.Sum(band => band.All));
        Assert.True(
            sureAndTrue >= 0.98 * bands[3..].Sum(band => band.All) && sureAndTrue > bands.Sum(band => band.True) / 2,
            lines
        );
        Assert.False(IsDoubtful);
    }

    [Fact]
    public async Task Shreds_that_never_touched_make_a_doubtful_page()
    {
        await _work.ShredAsync("--grid 14x14");
        foreach (
            var row in CsvTable
                .Read(_work["case/truth.csv"], "shred")
                .Where(row => (row.Parse("row", int.Parse) + row.Parse("column", int.Parse)) % 2 == 0)
        )
        {
            File.Delete(_work[$"case/shreds/{row["shred"]}"]);
        }

        var log = (await _work.RunAsync($"{Solve} --grid 10x10")).Error;

        Assert.Contains("page 1 is doubtful", log);
        Assert.True(IsDoubtful);
        Assert.InRange(_work.Joins().Count(join => join.Confidence >= 0.95), 0, 2);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public async Task Strips_that_never_touched_get_no_sure_join(int count)
    {
        Directory.CreateDirectory(_work["strangers"]);
        foreach (var strip in Enumerable.Range(0, count))
        {
            _work.Save($"strangers/{strip}.png", DemoCommand.Page().Picture.Crop(200 + (70 * strip), 300, 24, 240));
        }

        await _work.SucceedAsync("solve @strangers --out @out --seed 1");

        Assert.NotEmpty(_work.Joins());
        Assert.DoesNotContain(_work.Joins(), join => join.Confidence >= 0.95);
    }
}
